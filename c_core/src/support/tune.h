#ifndef TUNE_H
#define TUNE_H
#include <stdio.h>
#include <stdlib.h>
static inline double tune(int k, double d) {
  static double v[64];
  static char set[64];
  if (!set[k]) {
    char n[8];
    sprintf(n, "T%d", k);
    const char *e = getenv(n);
    v[k] = e ? atof(e) : d;
    set[k] = 1;
  }
  return v[k];
}
#endif
