#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "search/general/ejection_chain.hpp"
#include "search/general/pair_exchange.hpp"
#include "search/general/question_search.hpp"
#include "util/index_set.hpp"

namespace evenhand::general {

// Local search with constraint weighting (Morris, 1993). It minimises
//
//   sum over players and their limits of weight * violation  +  price * moves  +  sum of slope *
//   total
//
// by exchanges between a violating player and one partner after another. Where none helps, that
// player's broken limits weigh more, until the violation passes to someone else. The price of a
// move rises likewise while they are too many. The slopes, from a relaxation's duals, keep items
// with personal values where they are efficient. Required blocks are placed at all times.
// Where side rows leave two players little to exchange, ejection chains come first.
//
// For the spread, the window of levels is kept where the weighted violation is least.
class ExchangeSearch final : public QuestionSearch {
 public:
  ExchangeSearch(const ItemBlocks& blocks, const Goal& goal, std::uint64_t seed);

  void follow(std::span<const double> duals) override;
  Wide violation() const override;
  // Looks for an answer to this one question. True once the placement is one.
  bool answer(const Question& question, Work& work);

 private:
  struct Pace {
    double growth = 1;          // of a weight, at each failure
    int failures_a_player = 1;  // between decays
  };

  void load(const Allocation& allocation) override;
  void aim_to_beat(Level target, Work& work) override { aim(goal_.to_beat(target), work); }
  void step(Work& work) override;
  void shake() override;

  void aim(Question question, Work& work);
  void centre_window(Work& work);
  void note(PlayerId player);
  PlayerId choose_partner(PlayerId player);
  PlayerId taker_for(BlockId block);
  bool exchange(PlayerId player, PlayerId partner, Work& work);
  Units ideal_gain(PlayerId player, PlayerId partner);
  bool try_chain(PlayerId player, Work& work);
  void weigh_more(PlayerId player, Work& work);
  void decay(double kept);

  std::vector<double> typical_;
  std::size_t widest_;  // resplit
  Question question_;
  std::vector<Range> totals_;        // the question's, within the window
  std::vector<double> base_weight_;  // by player, of their total, like the next two
  std::vector<double> weight_;
  std::vector<double> slope_;
  RuleWeights weights_;
  PairExchange pair_;
  std::optional<EjectionChain> chain_;
  std::int64_t chain_credit_ = 0;  // ticks

  BlockId wanted_ = -1;  // for which the last partner was chosen
  IndexSet violating_;
  IndexSet with_room_;
  IndexSet with_surplus_;
  std::vector<Wide> violation_of_;
  Wide violation_ = 0;
  Pace pace_;
  std::size_t shakes_ = 0;
  std::int64_t failures_ = 0;
};

}  // namespace evenhand::general
