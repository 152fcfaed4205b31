#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/text/phrases.hpp"
#include "io/text/story.hpp"

// The tables that the summary and the report both show. The cells are printable.
namespace evenhand {

using TextRow = std::vector<std::string>;

// "today → after" where the two differ.
std::string change(const std::string& today, const std::string& after);

// The players' figures, each as a change(). At most so many measures.
class PlayerFigures {
 public:
  PlayerFigures(const Phrases& say, const Story& story, std::size_t most_measures);

  TextRow headers() const;
  TextRow of(PlayerId player) const;
  // At one time, and so without changes.
  TextRow cells(const Standing& standing, PlayerId player) const;

 private:
  const Phrases& say_;
  const Story& story_;
  std::size_t measures_;
};

std::string bound_header(const Phrases& say, Objective objective);
// The header first, then a row for each point.
std::vector<TextRow> trade_off_table(const Phrases& say, const Result& result);
// The part of the whole gain that a point has over the first with a value, unless none gains.
std::optional<double> part_of_the_gain(const Result& result, const TradeOffPoint& point);
// Whether some point is not proved to be the best for its limit.
bool has_gaps(const Result& result);
// Rounded down, so that only the whole gain is 100.
int whole_percent(double part);
// What the table comes to.
std::string trade_off_in_brief(const Phrases& say, const Result& result);

}  // namespace evenhand
