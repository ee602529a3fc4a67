#include "ipm/kkt/cholmod_bridge.h"

#ifdef LINPROG_NO_CHOLMOD

namespace linprog::core {

std::unique_ptr<Factor> make_cholmod_cholesky(const Graph& /*graph*/, const Indices& /*order*/) {
  return nullptr;
}

}  // namespace linprog::core

#else

#include <algorithm>
#include <array>
#include <new>

#include <cholmod.h>

#include "ipm/ordering/elimination_tree.h"
#include "model/error.h"
#include "system/blas.h"

namespace linprog::core {
namespace {

using Long = SuiteSparse_long;

// One triangle of a symmetric matrix, in arrays that CHOLMOD borrows.
struct Triangle {
  std::vector<Long> start{0}, index;
  Vector value;

  cholmod_sparse view(int stype) {
    cholmod_sparse matrix{};
    matrix.nrow = matrix.ncol = start.size() - 1;
    matrix.nzmax = index.size();
    matrix.p = start.data();
    matrix.i = index.data();
    matrix.x = value.data();
    matrix.stype = stype;
    matrix.itype = CHOLMOD_LONG;
    matrix.xtype = value.empty() ? CHOLMOD_PATTERN : CHOLMOD_REAL;
    matrix.dtype = CHOLMOD_DOUBLE;
    matrix.packed = 1;
    return matrix;
  }
};

Triangle lower_triangle(const Graph& graph, const Indices& order) {
  const Indices pivot_of = inverse_of(order);
  Triangle lower;
  lower.start.reserve(order.size() + 1);
  lower.index.resize(graph.adjacent.size() / 2 + order.size() + 1);
  Long count = 0;
  for (Index pivot = 0; pivot < size_of(order); ++pivot) {
    lower.index[count++] = pivot;
    for (const Index other : graph.neighbours(order[pivot])) {
      lower.index[count] = pivot_of[other];
      count += pivot_of[other] > pivot ? 1 : 0;
    }
    lower.start.push_back(count);
  }
  return lower;
}

// Owns CHOLMOD's workspace and one factor.
class Cholmod {
 public:
  Cholmod() {
    cholmod_l_start(&common);
    common.print = 0;
    common.supernodal = CHOLMOD_SUPERNODAL;
    common.nmethods = 1;
    common.method[0].ordering = CHOLMOD_NATURAL;
    common.quick_return_if_not_posdef = 1;
    common.postorder = 0;
  }
  ~Cholmod() {
    cholmod_l_free_factor(&factor, &common);
    cholmod_l_finish(&common);
  }
  Cholmod(const Cholmod&) = delete;
  Cholmod& operator=(const Cholmod&) = delete;

  void analyze(Triangle& lower) {
    cholmod_sparse matrix = lower.view(-1);
    factor = cholmod_l_analyze(&matrix, &common);
    check(factor != nullptr);
  }

  void check(bool succeeded) const {
    if (succeeded && common.status >= CHOLMOD_OK) return;
    if (common.status == CHOLMOD_INVALID)
      throw Error(ErrorKind::internal, "CHOLMOD refused a matrix");
    throw std::bad_alloc();
  }

  cholmod_common common{};
  cholmod_factor* factor = nullptr;
};

cholmod_dense dense_view(Vector& values) {
  cholmod_dense dense{};
  dense.nrow = dense.nzmax = dense.d = values.size();
  dense.ncol = 1;
  dense.x = values.data();
  dense.xtype = CHOLMOD_REAL;
  dense.dtype = CHOLMOD_DOUBLE;
  return dense;
}

class CholmodCholesky final : public Factor {
 public:
  CholmodCholesky(const Graph& graph, const Indices& order)
      : lower_(lower_triangle(graph, order)), position_(order.size()) {
    cholmod_.analyze(lower_);
    lower_.value.resize(lower_.index.size());
    workspace_.resize(cholmod_.factor->maxesize + 1);
  }

  bool factorize(const ReducedMatrix& matrix, Monitor& monitor) override {
    monitor.poll("factorization");
    std::fill(lower_.value.begin(), lower_.value.end(), 0.0);
    for (Index pivot = 0; pivot < matrix.size(); ++pivot) {
      const Long first = lower_.start[pivot];
      for (Long k = first; k < lower_.start[pivot + 1]; ++k) {
        position_[lower_.index[k]] = static_cast<Index>(k - first);
      }
      matrix.add_column(pivot, position_.data(), &lower_.value[first]);
    }
    const BlasTurn turn;
    cholmod_sparse view = lower_.view(-1);
    std::array<double, 2> no_shift{};
    cholmod_.check(cholmod_l_super_numeric(&view, nullptr, no_shift.data(), cholmod_.factor,
                                           &cholmod_.common) != 0);
    return cholmod_.factor->minor == cholmod_.factor->n;
  }

  void solve(Vector& right_side) override {
    cholmod_dense x = dense_view(right_side);
    cholmod_dense workspace = dense_view(workspace_);
    const BlasTurn turn;
    cholmod_.check(cholmod_l_super_lsolve(cholmod_.factor, &x, &workspace, &cholmod_.common) != 0);
    cholmod_.check(cholmod_l_super_ltsolve(cholmod_.factor, &x, &workspace, &cholmod_.common) != 0);
  }

 private:
  Cholmod cholmod_;
  Triangle lower_;
  Indices position_;
  Vector workspace_;
};

}  // namespace

std::unique_ptr<Factor> make_cholmod_cholesky(const Graph& graph, const Indices& order) {
  if (!blas_has_32_bit_integers()) return nullptr;
  return std::make_unique<CholmodCholesky>(graph, order);
}

}  // namespace linprog::core

#endif
