// linprog behind COIN-OR's Open Solver Interface, for Cbc, Cgl and whatever else is written for it.
// OsiSolverInterface.hpp describes each member. A failure is thrown as a CoinError.
#ifndef OSI_LINPROG_SOLVER_INTERFACE_HPP
#define OSI_LINPROG_SOLVER_INTERFACE_HPP

#include <memory>
#include <string>
#include <vector>

#include "OsiSolverInterface.hpp"

namespace linprog {
struct OsiState;
}

// NOLINTBEGIN(readability-*): Osi chose the names
class OsiLinprogSolverInterface : public virtual OsiSolverInterface {
 public:
  OsiLinprogSolverInterface();
  OsiLinprogSolverInterface(const OsiLinprogSolverInterface& other);
  OsiLinprogSolverInterface& operator=(const OsiLinprogSolverInterface& other);
  ~OsiLinprogSolverInterface() override;
  OsiSolverInterface* clone(bool copyData = true) const override;
  void reset() override;

  // Solving

  void initialSolve() override;
  void resolve() override;
  void branchAndBound() override;  // throws: give the interface to a CbcModel
  void markHotStart() override;
  void solveFromHotStart() override;
  void unmarkHotStart() override;
  CoinWarmStart* getEmptyWarmStart() const override;
  CoinWarmStart* getWarmStart() const override;
  bool setWarmStart(const CoinWarmStart* start) override;

  // The answer. Its arrays stay in place until the problem changes its size.

  bool isAbandoned() const override;
  bool isProvenOptimal() const override;
  bool isProvenPrimalInfeasible() const override;
  bool isProvenDualInfeasible() const override;
  bool isDualObjectiveLimitReached() const override;
  bool isIterationLimitReached() const override;
  int getIterationCount() const override;
  double getObjValue() const override;
  const double* getColSolution() const override;
  const double* getRowActivity() const override;
  const double* getRowPrice() const override;
  const double* getReducedCost() const override;
  std::vector<double*> getDualRays(int maxNumRays, bool fullRay = false) const override;
  std::vector<double*> getPrimalRays(int maxNumRays) const override;
  void setColSolution(const double* x) override;
  void setRowPrice(const double* y) override;

  // The tableau. Pivots cannot be dictated.

  int canDoSimplexInterface() const override { return 1; }
  void enableFactorization() const override;
  void disableFactorization() const override;
  bool basisIsAvailable() const override;
  void getBasisStatus(int* columns, int* rows) const override;
  int setBasisStatus(const int* columns, const int* rows) override;
  void getBasics(int* variables) const override;
  void getBInvARow(int position, double* ofColumns, double* ofSlacks = nullptr) const override;
  void getBInvRow(int position, double* values) const override;
  void getBInvACol(int column, double* values) const override;
  void getBInvCol(int row, double* values) const override;
  void getReducedGradient(double* reducedCosts, double* prices, const double* costs) const override;

  // Looking at the problem

  int getNumCols() const override;
  int getNumRows() const override;
  CoinBigIndex getNumElements() const override;
  const double* getColLower() const override;
  const double* getColUpper() const override;
  const double* getRowLower() const override;
  const double* getRowUpper() const override;
  const char* getRowSense() const override;
  const double* getRightHandSide() const override;
  const double* getRowRange() const override;
  const double* getObjCoefficients() const override;
  double getObjSense() const override;
  bool isContinuous(int column) const override;
  const CoinPackedMatrix* getMatrixByRow() const override;
  const CoinPackedMatrix* getMatrixByCol() const override;
  double getInfinity() const override { return COIN_DBL_MAX; }
  void writeMps(const char* name, const char* extension = "mps", double sense = 0) const override;

  // Changing it

  using OsiSolverInterface::addCol;
  using OsiSolverInterface::addRow;
  using OsiSolverInterface::setColLower;
  using OsiSolverInterface::setColUpper;
  using OsiSolverInterface::setContinuous;
  using OsiSolverInterface::setInteger;
  void setObjCoeff(int column, double cost) override;
  void setObjSense(double sense) override;
  void setColLower(int column, double lower) override;
  void setColUpper(int column, double upper) override;
  void setColBounds(int column, double lower, double upper) override;
  void setRowLower(int row, double lower) override;
  void setRowUpper(int row, double upper) override;
  void setRowBounds(int row, double lower, double upper) override;
  void setRowType(int row, char sense, double side, double range) override;
  void setContinuous(int column) override;
  void setInteger(int column) override;
  void addCol(const CoinPackedVectorBase& entries, double lower, double upper,
              double cost) override;
  void addRow(const CoinPackedVectorBase& entries, double lower, double upper) override;
  void addRow(const CoinPackedVectorBase& entries, char sense, double side, double range) override;
  void deleteCols(int count, const int* columns) override;
  void deleteRows(int count, const int* rows) override;

  // Stating it anew

  void loadProblem(const CoinPackedMatrix& matrix, const double* lower, const double* upper,
                   const double* costs, const double* rowLower, const double* rowUpper) override;
  void loadProblem(const CoinPackedMatrix& matrix, const double* lower, const double* upper,
                   const double* costs, const char* senses, const double* sides,
                   const double* ranges) override;
  void loadProblem(int columns, int rows, const CoinBigIndex* starts, const int* indices,
                   const double* values, const double* lower, const double* upper,
                   const double* costs, const double* rowLower, const double* rowUpper) override;
  void loadProblem(int columns, int rows, const CoinBigIndex* starts, const int* indices,
                   const double* values, const double* lower, const double* upper,
                   const double* costs, const char* senses, const double* sides,
                   const double* ranges) override;
  void assignProblem(CoinPackedMatrix*& matrix, double*& lower, double*& upper, double*& costs,
                     double*& rowLower, double*& rowUpper) override;
  void assignProblem(CoinPackedMatrix*& matrix, double*& lower, double*& upper, double*& costs,
                     char*& senses, double*& sides, double*& ranges) override;

 protected:
  void applyRowCut(const OsiRowCut& cut) override;
  void applyColCut(const OsiColCut& cut) override;

 private:
  void solve(int mostIterations);
  void describeRows() const;
  void takeBasicSolution() const;
  void forgetColumnTypes();

  std::unique_ptr<linprog::OsiState> state_;
};
// NOLINTEND(readability-*)

#endif
