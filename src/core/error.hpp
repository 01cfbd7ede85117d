// InputError, which the library's users catch too. The program exits with status 2 on it, and with
// 1 on any other exception.
#pragma once

#include "mcdelta/error.hpp"
