% The base of what optimoptions returns. Scripts tell such options from a struct by it.

classdef SolverOptions
end
