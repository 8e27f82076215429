// The version of these headers. The build and the Python package take theirs from here.
#pragma once

#define ZFORM_VERSION_MAJOR 1
#define ZFORM_VERSION_MINOR 1
#define ZFORM_VERSION_PATCH 0
#define ZFORM_VERSION "1.1.0"
