#include "core/precondition.hpp"
#include "decay/tree_rows.hpp"
#include "tree/evaluator_lanes.hpp"

namespace mcdelta::decay {
inline namespace MCDELTA_LANES {
namespace {

class LaneRows : public TreeRows {
 public:
  std::size_t most_points() const override { return kLanes; }

  void evaluate(const SpinTree& tree, std::span<const Momenta<double>> points) override {
    MCDELTA_EXPECT(!points.empty() && points.size() <= kLanes);
    tree_ = &tree;
    Momenta<Pack> momenta{};
    for (std::size_t leg = 0; leg < tree.amplitude().program().legs.size(); ++leg) {
      const auto gather = [&](double FourVector<double>::*component) {
        return pack_of(
            [&](std::size_t i) { return points[std::min(i, points.size() - 1)][leg].*component; });
      };
      using P = FourVector<double>;
      momenta[leg] = {gather(&P::e), gather(&P::x), gather(&P::y), gather(&P::z)};
    }
    trees_.evaluate(tree.amplitude(), momenta);
    squared_ = lanes(trees_.squared());
    mix_colours();
  }

  double squared(int point) const override { return squared_[point]; }

  const Shares& row_shares(int point) override {
    shares_.clear();
    for (const PerLane<double>& squares : squares_) shares_.add(squares[point]);
    return shares_;
  }

  const Shares& flow_shares(int point) override {
    shares_.clear();
    for (int flow = 0; flow < std::ssize(tree_->amplitude().flows()); ++flow) {
      shares_.add(lanes(trees_.by_flow(flow))[point]);
    }
    return shares_;
  }

  std::span<const double> row(int point, int index) override {
    for (std::size_t i = 0; i < row_.size(); ++i) row_[i] = values_[index * row_.size() + i][point];
    return row_;
  }

 private:
  void mix_colours() {
    const std::vector<std::vector<double>>& rows = tree_->rows();
    const std::size_t length = tree_->amplitude().program().results.row_length();
    const Pack* const results = trees_.results();
    row_.resize(length);
    squares_.resize(rows.size());
    if (values_.size() < rows.size() * length) values_.resize(rows.size() * length);
    for (std::size_t r = 0; r < rows.size(); ++r) {
      Pack squares(0.0);
      for (std::size_t i = 0; i < length; ++i) {
        Pack sum(0.0);
        for (std::size_t c = r; c < rows[r].size(); ++c)
          sum += rows[r][c] * results[c * length + i];
        squares += sum * sum;
        store(sum, values_[r * length + i].data());
      }
      squares_[r] = lanes(squares);
    }
  }

  const SpinTree* tree_ = nullptr;
  tree::Evaluator trees_;
  PerLane<double> squared_{};
  std::vector<PerLane<double>> values_, squares_;
  std::vector<double> row_;
  Shares shares_;
};

}  // namespace
}  // namespace MCDELTA_LANES

template <class Target>
std::unique_ptr<TreeRows> make_tree_rows_for() {
  return std::make_unique<LaneRows>();
}

template std::unique_ptr<TreeRows> make_tree_rows_for<ThisTarget>();

}  // namespace mcdelta::decay
