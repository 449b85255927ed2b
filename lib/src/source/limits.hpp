#pragma once

#include "gdlz/limits.hpp"
