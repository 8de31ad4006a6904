# Defines flange::flange, the shared library, and flange::static.
include("${CMAKE_CURRENT_LIST_DIR}/flange-targets.cmake")
