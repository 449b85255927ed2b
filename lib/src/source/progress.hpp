#pragma once

#include "gdlz/progress.hpp"
