% BUILD_LINPROG  Compile the linprog MEX file in Octave, into the folder of this file.
%
%   pkg-config must find an installed liblinprog.

function build_linprog()
  folder = fileparts(mfilename('fullpath'));
  library = pkg_config('--variable=libdir');
  mex('-std=c++20', ['-I' pkg_config('--variable=includedir')], ['-L' library], ...
      ['-Wl,-rpath,' library], '-llinprog', '-o', fullfile(folder, 'linprog'), ...
      fullfile(folder, 'linprog.cpp'));
end

function answer = pkg_config(question)
  [status, answer] = system(['pkg-config ' question ' linprog']);
  if status ~= 0
    error('pkg-config does not find linprog: install it, or set PKG_CONFIG_PATH.');
  end
  answer = strtrim(answer);
end
