// coin_write_lp IN.mps OUT.lp: the LP writer of Clp's library, which the clp command does not
// offer.
#include <CoinLpIO.hpp>
#include <CoinMpsIO.hpp>
#include <vector>

int main(int count, char** arguments) {
  CoinMpsIO in;
  if (count != 3 || in.readMps(arguments[1], "") != 0) return 1;
  std::vector<const char*> names(in.getNumCols());
  for (int j = 0; j < in.getNumCols(); ++j) names[j] = in.columnName(j);
  CoinLpIO out;
  out.setLpDataWithoutRowAndColNames(*in.getMatrixByRow(), in.getColLower(), in.getColUpper(),
                                     in.getObjCoefficients(), in.integerColumns(), in.getRowLower(),
                                     in.getRowUpper());
  out.setLpDataRowAndColNames(nullptr, names.data());
  out.setEpsilon(1e-9);
  return out.writeLp(arguments[2]);
}
