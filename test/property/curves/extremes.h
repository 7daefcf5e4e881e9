/* Distances and areas of curves that are huge, tiny, nearly straight or nearly circular. */
#ifndef PTLOC_TEST_PROPERTY_CURVES_EXTREMES_H
#define PTLOC_TEST_PROPERTY_CURVES_EXTREMES_H

void run_extremes(void);

#endif
