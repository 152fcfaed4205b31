#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/text/phrases.hpp"
#include "io/text/story.hpp"

// The tables that the summary and the report both show. The cells are printable.
namespace evenhand {

using TextRow = std::vector<std::string>;

// The players' figures, with "today → after" where the two differ. At most so many measures.
class PlayerFigures {
 public:
  PlayerFigures(const InstanceData& data, const Story& story, std::size_t most_measures);

  TextRow headers() const;
  TextRow of(PlayerId player) const;

 private:
  TextRow cells(const Standing& standing, PlayerId player) const;

  Phrases say_;
  const Story& story_;
  std::size_t measures_;
};

// The header first, then a row for each point.
std::vector<TextRow> trade_off_table(const InstanceData& data, const Result& result);
// The part of the whole gain that a point has over the first with a value, unless none gains.
std::optional<double> part_of_the_gain(const Result& result, const TradeOffPoint& point);
// What the table comes to.
std::string trade_off_in_brief(const InstanceData& data, const Result& result);

}  // namespace evenhand
