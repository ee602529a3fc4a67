# The wheel holds one copy of the library, beside the Python modules that load it.
install(FILES $<TARGET_FILE:linprog> DESTINATION linprog RENAME liblinprog.so.1)
