% BUILD_LINPROG  Compile the linprog MEX file in Octave, into the folder of this file.
%
%   pkg-config must find an installed liblinprog.

function build_linprog()
  % mex hands its arguments to a shell, which splits a path at its spaces. So the files go by
  % their bare names, and the library's folders through the compiler's environment.
  library = pkg_config('libdir');
  variables = {'CPATH', 'LIBRARY_PATH', 'LD_RUN_PATH'};
  folders = {pkg_config('includedir'), library, library};
  before = cellfun(@getenv, variables, 'UniformOutput', false);
  start = cd(fileparts(mfilename('fullpath')));
  restore = onCleanup(@() go_back(start, variables, before));
  for k = 1:numel(variables)
    setenv(variables{k}, regexprep([folders{k} pathsep before{k}], [pathsep '$'], ''));
  end
  mex('-std=c++20', '-llinprog', 'linprog.cpp');
end

function go_back(folder, variables, values)
  cd(folder);
  cellfun(@setenv, variables, values);
  cellfun(@unsetenv, variables(cellfun(@isempty, values)));
end

function folder = pkg_config(variable)
  [status, answer] = system(['pkg-config --variable=' variable ' linprog']);
  if status ~= 0
    error('pkg-config does not find linprog: install it, or set PKG_CONFIG_PATH.');
  end
  folder = make_absolute_filename(strrep(strtrim(answer), '\ ', ' '));
end
