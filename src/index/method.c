/* The list of methods. */
#include "index/method.h"

const Method *const METHODS[] = {&AUTO_METHOD, &RIC_METHOD, &NAIVE_METHOD, NULL};
