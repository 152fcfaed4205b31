#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <CoinError.hpp>
#include <algorithm>
#include <exception>
#include <mutex>

#include "lp/master.hpp"

namespace evenhand {

namespace {

// Clp does not promise that separate models can run at once, so they take short turns. The caller's
// callbacks run only between turns: one may wait for any length of time, or call solve() itself.
class Turns {
 public:
  explicit Turns(Work& work) : work_(work) { take(); }

  // Call between pivots. Others get their turn here, and so does the deadline.
  bool go_on(std::int64_t ticks) {
    work_.spend(ticks);
    if (work_.spent() < turn_end_) return true;
    turn_.unlock();
    bool in_time = false;
    try {
      in_time = work_.in_time();
    } catch (...) {  // which must not unwind Clp
      thrown_ = std::current_exception();
    }
    take();
    return in_time;
  }

  void pass_on_exception() const {
    if (thrown_) std::rethrow_exception(thrown_);
  }

 private:
  static constexpr std::int64_t kTurn = 2 * Work::kMillisecond;

  // Whoever waits holds the queue, so that the last user cannot go again before them.
  void take() {
    const std::scoped_lock next(queue_);
    turn_.lock();
    turn_end_ = work_.spent() + kTurn;
  }

  static inline std::mutex queue_;
  static inline std::mutex clp_;

  Work& work_;
  std::unique_lock<std::mutex> turn_{clp_, std::defer_lock};
  std::int64_t turn_end_ = 0;
  std::exception_ptr thrown_;
};

// Clp's own time limit counts the whole process's processor time, so this stops it instead.
class WorkCounter final : public ClpEventHandler {
 public:
  explicit WorkCounter(Turns*& turns) : turns_(&turns) {}

  ClpEventHandler* clone() const override { return new WorkCounter(*this); }

  int event(Event which) override {
    constexpr int kGoOn = -1;
    if (which != endOfIteration) return kGoOn;
    const std::int64_t rows = model_->numberRows();
    return (*turns_)->go_on(2000 + rows * rows / 4) ? kGoOn : 0;
  }

 private:
  Turns** turns_;
};

class ClpMaster final : public Master {
 public:
  ClpMaster() : model_(std::make_unique<ClpSimplex>()) {
    model_->setLogLevel(0);
    model_->scaling(0);
    model_->setPrimalTolerance(1e-9);
    model_->setDualTolerance(1e-9);
    const WorkCounter counter(turns_);
    model_->passInEventHandler(&counter);  // which keeps a clone
  }

  void add_row(double limit) override { new_limits_.push_back(limit); }

  void set_limit(std::int32_t row, double limit) override {
    if (row < model_->numberRows()) return model_->setRowUpper(row, limit);
    new_limits_[row - model_->numberRows()] = limit;
  }

  void add_column(std::span<const Entry> entries, double cost) override {
    for (const Entry entry : entries) {
      new_rows_.push_back(entry.row);
      new_amounts_.push_back(entry.amount);
    }
    new_starts_.push_back(static_cast<CoinBigIndex>(new_rows_.size()));
    new_costs_.push_back(cost);
  }

  void set_cost(std::int32_t column, double cost) override {
    flush();
    model_->setObjectiveCoefficient(column, cost);
  }

  bool is_basic(std::int32_t column) const override {
    return column < model_->numberColumns() && model_->statusExists() &&
           model_->getColumnStatus(column) == ClpSimplex::basic;
  }

  void remove_columns(std::span<const std::int32_t> columns) override {
    flush();
    model_->deleteColumns(static_cast<int>(columns.size()), columns.data());
  }

  End solve(double /*enough*/, std::int64_t pivots, Work& work) override {
    flush();
    prices_.assign(model_->numberRows(), 0);
    solved_ = false;
    if (model_->numberColumns() == 0) return End::kOptimal;
    work.spend(50 * Work::kMicrosecond + 20 * std::int64_t{model_->getNumElements()});
    // Each call starts with a factorisation, so Clp is given some more pivots than asked.
    solved_ = pivot(3 * static_cast<int>(std::min<std::int64_t>(pivots, 1 << 28)), work);
    if (!solved_ && work.in_time()) {  // only rounding can cause this, so start afresh
      model_->allSlackBasis(true);
      solved_ = pivot(1 << 30, work);
    }
    if (!work.in_time()) return End::kOutOfWork;
    if (!solved_) return End::kOptimal;  // as if there were no columns, which decides nothing
    for (std::size_t row = 0; row < prices_.size(); ++row) {
      prices_[row] = std::max(0.0, -model_->dualRowSolution()[row]);
    }
    return model_->isProvenOptimal() ? End::kOptimal : End::kOutOfPivots;
  }

  double cost() const override { return solved_ ? model_->objectiveValue() : 0; }
  std::span<const double> prices() const override { return prices_; }

  std::vector<std::pair<std::int32_t, double>> solution() const override {
    std::vector<std::pair<std::int32_t, double>> used;
    for (int column = 0; solved_ && column < model_->numberColumns(); ++column) {
      const double weight = model_->primalColumnSolution()[column];
      if (weight > 0) used.emplace_back(column, weight);
    }
    return used;
  }

 private:
  // Whether it ended with a solution to go on from.
  bool pivot(int most, Work& work) {
    Turns turns(work);
    turns_ = &turns;
    bool failed = false;
    model_->setMaximumIterations(most);
    try {
      model_->primal();           // never initialSolve(), which takes over SIGINT
    } catch (const CoinError&) {  // which is no std::exception, so no caller would catch it
      failed = true;
    }
    turns_ = nullptr;
    turns.pass_on_exception();
    return !failed && (model_->isProvenOptimal() || model_->isIterationLimitReached());
  }

  // Clp copies its arrays for each call, so rows and columns go in by the batch.
  void flush() {
    if (!new_limits_.empty()) {
      const std::vector<CoinBigIndex> empty_rows(new_limits_.size() + 1);
      model_->addRows(static_cast<int>(new_limits_.size()), nullptr, new_limits_.data(),
                      empty_rows.data(), nullptr, nullptr);
      new_limits_.clear();
    }
    if (new_costs_.empty()) return;
    model_->addColumns(static_cast<int>(new_costs_.size()), nullptr, nullptr, new_costs_.data(),
                       new_starts_.data(), new_rows_.data(), new_amounts_.data());
    new_starts_.resize(1);
    new_rows_.clear();
    new_amounts_.clear();
    new_costs_.clear();
  }

  std::unique_ptr<ClpSimplex> model_;
  Turns* turns_ = nullptr;  // during pivot()
  bool solved_ = false;
  std::vector<double> new_limits_;
  std::vector<CoinBigIndex> new_starts_ = {0};
  std::vector<int> new_rows_;
  std::vector<double> new_amounts_;
  std::vector<double> new_costs_;
  std::vector<double> prices_;
};

}  // namespace

std::unique_ptr<Master> make_clp_master() { return std::make_unique<ClpMaster>(); }
bool has_clp() { return true; }

}  // namespace evenhand
