#pragma once
#include <cstdlib>
#define knob(name, fallback) ([] { static const double knob_v = getenv(name) ? atof(getenv(name)) : (fallback); return knob_v; }())
