#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/general/question_search.hpp"

namespace evenhand::general {

// An ejection pool (Nagata and Braysy, 2009), for the pack shape. Every player is within their
// ceilings at all times. A block from the pool goes to the player who can make room for it most
// cheaply, and what they eject joins the pool. A block gets dearer each time that it needs room
// made, so prices come to say how hard each is to place, as the configuration LP's would. Best
// where players share few items or get few each.
class EjectionSearch final : public QuestionSearch {
 public:
  EjectionSearch(const ItemBlocks& blocks, const Goal& goal, std::uint64_t seed);

  void follow(std::span<const double> duals) override;
  Wide violation() const override;

 private:
  struct Settings {
    double rise = 0;        // of a block's price
    double room_value = 0;  // what freed room is worth, as a part of the player's weight
  };
  struct Ejectable {
    BlockId block = 0;
    Units value = 0;
    double price = 0;
  };

  void load(const Allocation& allocation) override { placement_.load(allocation); }
  void aim_to_beat(Level target, Work& work) override;
  void step(Work& work) override;
  void shake() override;

  void list_takers(std::span<const double> weights);
  double price_of(PlayerId player, BlockId block) const;
  double eject_for_rules(PlayerId player, BlockId block, Units& excess);
  void try_taker(PlayerId player, BlockId block, Work& work);
  void cover(std::size_t next, Units excess, double price);

  std::vector<double> typical_;
  Question question_;
  bool stuck_ = false;               // fixed blocks alone break a ceiling
  std::vector<double> weights_;      // by player
  std::vector<double> base_prices_;  // by block, like the next
  std::vector<double> prices_;
  Rows<PlayerId> takers_;  // by type, the most efficient first; only for personal values
  Settings settings_;
  std::size_t shakes_ = 0;
  std::int64_t steps_ = 0;

  PlayerId taker_ = kNobody;  // being tried
  std::vector<Ejectable> ejectable_;
  std::vector<Units> value_after_;
  std::vector<BlockId> ejected_;
  std::int64_t nodes_left_ = 0;
  PlayerId best_taker_ = kNobody;
  double best_price_ = 0;
  std::vector<BlockId> best_ejected_;
};

}  // namespace evenhand::general
