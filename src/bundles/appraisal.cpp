#include "bundles/appraisal.hpp"

#include <algorithm>
#include <utility>

namespace evenhand {

namespace {

void drop_spare_copies(const Buyer& buyer, Bundle& bundle) {
  Units spare = -buyer.need;
  for (const Part& part : bundle) spare += part.copies * buyer.find(part.good)->value;
  for (Part& part : bundle) {
    const Units value = buyer.find(part.good)->value;
    const auto dropped = std::min<Count>(part.copies, spare / value);
    part.copies -= static_cast<std::int32_t>(dropped);
    spare -= dropped * value;
  }
  std::erase_if(bundle, [](const Part& part) { return part.copies == 0; });
}

}  // namespace

Knapsack::Answer Appraisal::shop(const Buyer& buyer, std::span<const Price> prices,
                                 std::span<const Count> stock, Effort effort, Bundle& bundle,
                                 Work& work) {
  knapsack_.open(buyer.need, buyer.limit);
  for (const Offer& offer : buyer.offers) {
    const Count most = std::min(offer.most, stock[offer.good]);
    if (most > 0) knapsack_.offer(offer.good, offer.value, prices[offer.good], most);
  }
  const auto answer =
      effort == Effort::kFull ? knapsack_.solve(work) : knapsack_.solve_quickly(work);
  bundle = knapsack_.bundle();
  std::ranges::sort(bundle, {}, &Part::good);
  std::size_t kept = 0;
  for (const Part& part : bundle) {
    if (kept > 0 && bundle[kept - 1].good == part.good) {
      bundle[kept - 1].copies += part.copies;
    } else {
      bundle[kept++] = part;
    }
  }
  bundle.resize(kept);
  if (std::ranges::any_of(bundle, [](const Part& part) { return part.copies > 1; })) {
    drop_spare_copies(buyer, bundle);
  }
  return answer;
}

void Appraisal::appraise(const Market& market, std::span<const double> guide, Effort effort,
                         Work& work) {
  double top = 0;
  for (GoodId good = 0; good < market.good_count(); ++good) {
    if (market.stock[good] > 0) top = std::max(top, guide[good]);
  }
  prices_.resize(market.good_count());
  for (GoodId good = 0; good < market.good_count(); ++good) {
    const bool priced = market.stock[good] > 0 && guide[good] > 0;
    prices_[good] = priced ? static_cast<Price>(guide[good] / top * kTopPrice) : 0;
  }
  appraise_whole(market, std::move(prices_), effort, work);
}

void Appraisal::visit(const Market& market, std::size_t buyer, Effort effort, Work& work) {
  const Buyer& shopper = market.buyers[buyer];
  const auto answer = shop(shopper, prices_, market.stock, effort, bundles_[buyer], work);
  const auto before = std::exchange(answers_[buyer], answer);
  budgets_ += Wide{answer.floor - before.floor} * shopper.size();
  found_prices_ += Wide{answer.price - before.price} * shopper.size();
}

void Appraisal::appraise_whole(const Market& market, std::vector<Price> prices, Effort effort,
                               Work& work) {
  prices_ = std::move(prices);
  work.spend(3 * std::ssize(prices_));
  budgets_ = found_prices_ = stock_price_ = 0;
  for (GoodId good = 0; good < market.good_count(); ++good) {
    stock_price_ += Wide{prices_[good]} * market.stock[good];
  }
  answers_.assign(market.buyers.size(), {0, 0});
  bundles_.resize(market.buyers.size());
  for (std::size_t at = 0; at < market.buyers.size(); ++at) {
    bundles_[at].clear();
    if (market.buyers[at].size() > 0 && market.buyers[at].need > 0 && work.in_time()) {
      visit(market, at, effort, work);
    }
  }
  // Only the cheapest bundles can tell whether a refutation that seems to hold does.
  for (std::size_t at = 0; at < answers_.size() && effort == Effort::kQuick; ++at) {
    if (found_prices_ <= stock_price_ || refutes() || !work.in_time()) break;
    if (answers_[at].floor < answers_[at].price) visit(market, at, Effort::kFull, work);
  }
  const auto hopeless =
      std::ranges::find(answers_, Knapsack::kUnaffordable, &Knapsack::Answer::floor);
  if (hopeless == answers_.end()) return;
  // A buyer with no bundle at all is the whole proof.
  std::ranges::fill(prices_, 0);
  std::ranges::fill(answers_, Knapsack::Answer{0, 0});
  *hopeless = {1, 1};
  budgets_ = found_prices_ = 1;
  stock_price_ = 0;
}

double Appraisal::margin() const {
  if (stock_price_ == 0) return refutes() ? 1 : -1;
  const Wide bundles = found_prices_ > stock_price_ ? budgets_ : found_prices_;
  return static_cast<double>(bundles - stock_price_) / static_cast<double>(stock_price_);
}

PricesStep Appraisal::step(const Market& market) const {
  PricesStep step;
  for (std::size_t at = 0; at < market.buyers.size(); ++at) {
    if (answers_[at].floor == 0) continue;
    for (const PlayerId player : market.buyers[at].members) {
      step.budgets.emplace_back(player, answers_[at].floor);
    }
  }
  for (GoodId good = 0; good < market.good_count(); ++good) {
    if (prices_[good] > 0 && market.stock[good] > 0) {
      step.prices.emplace_back(market.kinds[good], prices_[good]);
    }
  }
  return step;
}

Level lowest_refuted(Appraisal& appraisal, Market& market, const Problem& problem,
                     const Ladder& ladder, Level low, Level refuted, Work& work) {
  // Prices found for one level seldom reach far, so the probes start near it and stride down.
  Appraisal trial;
  bool bracketed = false;
  for (double stride = 1.0 / 256; low < refuted && work.in_time();) {
    const Level probe = ladder.between(low, refuted, bracketed ? 0.5 : 1 - stride);
    if (bracketed && probe == low) break;
    market.aim_to_beat(problem, probe);
    trial.appraise_whole(market, appraisal.prices(), Appraisal::Effort::kQuick, work);
    if (trial.refutes()) {
      refuted = probe;
      std::swap(appraisal, trial);
      stride = std::min(1.0, 4 * stride);
    } else {
      low = probe;
      bracketed = true;
    }
  }
  market.aim_to_beat(problem, refuted);
  return refuted;
}

}  // namespace evenhand
