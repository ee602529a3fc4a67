#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "sparse/types.h"

namespace linprog::core {

double dot(std::span<const double> a, std::span<const double> b);
double norm_1(std::span<const double> values);
double norm_2(std::span<const double> values);
double norm_inf(std::span<const double> values);
bool all_finite(std::span<const double> values);

// y += factor * x
void add_multiple(std::span<double> y, double factor, std::span<const double> x);

}  // namespace linprog::core
