/* The interpolant as a program for `precise-stieltjes test --program`: rows "omega real imag" in, "pole residue" out.
   It solves the paper's linear system, and finds the roots of the denominator from the slowest on. */
#include <complex.h>
#include <math.h>
#include <stdio.h>

enum { MOST = 32 };

static double value(const double *c, int degree, double x, double *slope) {
    double sum = 0;
    for (*slope = 0; degree >= 0; degree--) *slope = *slope * x + sum, sum = sum * x + c[degree];
    return sum;
}

int main(void) {
    static double a[2 * MOST][2 * MOST + 1], omega[MOST], x[MOST], y[MOST], top[MOST], bottom[MOST + 1], poles[MOST];
    int m = 0;
    while (m < MOST && scanf("%lf %lf %lf", &omega[m], &x[m], &y[m]) == 3) m++;
    int n = 2 * m;
    for (int k = 0; k < m; k++) { /* top(s) - f (bottom(s) - 1) = f, at s = -i omega */
        double complex f = x[k] + I * y[k], s = -I * omega[k], power = 1, row[2 * MOST + 1];
        for (int j = 0; j < m; j++) row[j] = power, power *= s, row[m + j] = -f * power;
        row[n] = f;
        for (int j = 0; j <= n; j++) a[k][j] = creal(row[j] / f), a[m + k][j] = cimag(row[j] / f);
    }
    for (int j = 0; j < n; j++) { /* Gauss-Jordan, with the largest pivot */
        int best = j;
        for (int i = j; i < n; i++) if (fabs(a[i][j]) > fabs(a[best][j])) best = i;
        for (int k = 0; k <= n; k++) { double kept = a[j][k]; a[j][k] = a[best][k], a[best][k] = kept; }
        for (int i = 0; i < n; i++) for (int k = n; k >= j && i != j; k--) a[i][k] -= a[i][j] / a[j][j] * a[j][k];
    }
    bottom[0] = 1;
    for (int j = 0; j < m; j++) top[j] = a[j][n] / a[j][j], bottom[j + 1] = a[m + j][n] / a[m + j][m + j];
    for (int j = 0; j < m; j++) { /* Newton's method from 0, with the roots that are known divided out */
        double slope, unused, pole = 0;
        for (int step = 0; step < 500; step++) {
            double height = value(bottom, m, pole, &slope), known = 0;
            for (int i = 0; i < j; i++) known += 1 / (pole - poles[i]);
            pole -= height / (slope - height * known);
        }
        poles[j] = pole;
        value(bottom, m, pole, &slope);
        printf("%.17g %.17g\n", pole, value(top, m - 1, pole, &unused) / slope);
    }
    return 0;
}
