#include "geometry/spline/free_form.h"

#include <algorithm>
#include <gtest/gtest.h>
#include <random>

namespace shadelab::test {

namespace {

std::vector<ControlPoint> randomControls(size_t count, std::mt19937& random) {
    std::uniform_real_distribution<double> any(0.3, 3);
    std::vector<ControlPoint> controls(count);
    for (ControlPoint& control : controls) {
        control = {{any(random), any(random), any(random)}, any(random)};
    }
    return controls;
}

/// From 0 to 1, uneven, and with repeats.
Basis randomBSpline(int degree, std::mt19937& random) {
    Basis basis{SplineType::BSpline, degree, {0, 1}};
    for (size_t inner = random() % 7; inner > 0; --inner) {
        basis.knots.push_back(static_cast<double>(1 + random() % 9) / 10);
    }
    for (int i = 0; i < degree; ++i) {
        basis.knots.insert(basis.knots.end(), {-0.1 * static_cast<double>(random() % 3),
                                               1 + 0.1 * static_cast<double>(random() % 3)});
    }
    std::sort(basis.knots.begin(), basis.knots.end());
    return basis;
}

/// Cox and de Boor's recursion for one basis function.
double basisFunction(const std::vector<double>& knots, size_t i, int degree, double t) {
    if (degree == 0) {
        return knots[i] <= t && t < knots[i + 1] ? 1 : 0;
    }
    const auto share = [](double part, double whole) { return whole > 0 ? part / whole : 0; };
    return share(t - knots[i], knots[i + degree] - knots[i]) * basisFunction(knots, i, degree - 1, t) +
           share(knots[i + degree + 1] - t, knots[i + degree + 1] - knots[i + 1]) *
               basisFunction(knots, i + 1, degree - 1, t);
}

TEST(Splines, ARationalCircleLiesOnTheCircle) {
    Curve circle{.basis = {SplineType::BSpline, 2, {0, 0, 0, 1, 1, 2, 2, 3, 3, 3}}, .isRational = true};
    for (int i = 0; i < 7; ++i) {
        circle.controls.push_back(
            {dvec3(std::cos(i * kPi / 3), std::sin(i * kPi / 3), 0) * (i % 2 == 0 ? 1.0 : 2.0),
             i % 2 == 0 ? 1 : 0.5});
    }
    for (int i = 0; i <= 300; ++i) {
        EXPECT_NEAR(glm::length(circle.at(i / 100.0).position), 1, 1e-9);
    }
}

TEST(Splines, BasisFunctionsMatchTheRecursionAndSumToOne) {
    std::mt19937 random(1);
    for (int trial = 0; trial < 200; ++trial) {
        const Basis basis = randomBSpline(1 + trial % 6, random);
        const double t = static_cast<double>(random() % 100) / 100;
        const size_t span = basis.spanAt(t);
        double sum = 0;
        for (int i = 0; i <= basis.degree; ++i) {
            std::vector<dvec4> points(basis.degree + 1, dvec4(0));
            points[i].x = 1;
            const double value = basis.evaluate(span, t, points).value.x;
            EXPECT_NEAR(value, basisFunction(basis.knots, basis.firstControl(span) + i, basis.degree, t),
                        1e-12);
            sum += value;
        }
        EXPECT_NEAR(sum, 1, 1e-12);
    }
}

TEST(Splines, ABSplineWithBezierKnotsIsTheBezier) {
    std::mt19937 random(2);
    for (int degree = 1; degree <= 12; ++degree) {
        const Curve bezier{.basis = {SplineType::Bezier, degree, {0, 1, 3}},
                           .controls = randomControls(2 * degree + 1, random),
                           .isRational = true};
        Curve spline = bezier;
        spline.basis = {SplineType::BSpline, degree, std::vector<double>(degree + 1, 0)};
        spline.basis.knots.insert(spline.basis.knots.end(), degree, 1);
        spline.basis.knots.insert(spline.basis.knots.end(), degree + 1, 3);
        for (const double t : {0.0, 0.3, 1.0, 2.2, 3.0}) {
            EXPECT_LT(glm::distance(bezier.at(t).position, spline.at(t).position), 1e-12);
        }
    }
}

TEST(Splines, ACardinalPassesThroughItsInnerPoints) {
    std::mt19937 random(3);
    const Curve curve{.basis = {SplineType::Cardinal, 3, {0, 1, 2, 3}},
                      .controls = randomControls(6, random)};
    for (size_t i = 0; i < 4; ++i) {
        const CurvePoint point = curve.at(static_cast<double>(i));
        EXPECT_LT(glm::distance(point.position, curve.controls[i + 1].position), 1e-12);
        EXPECT_LT(glm::distance(point.derivative,
                                (curve.controls[i + 2].position - curve.controls[i].position) / 2.0),
                  1e-12);
    }
}

TEST(Splines, DerivativesMatchFiniteDifferences) {
    constexpr double kStep = 1e-6;
    std::mt19937 random(4);
    for (int trial = 0; trial < 60; ++trial) {
        Patch patch{.u = randomBSpline(1 + trial % 5, random),
                    .v = {trial % 2 == 0 ? SplineType::Bezier : SplineType::Cardinal, 3, {0, 0.4, 1}},
                    .isRational = trial % 3 > 0};
        patch.controls = randomControls(patch.u.controlCount() * patch.v.controlCount(), random);
        const dvec2 at(0.05 + static_cast<double>(random() % 10) / 10, 0.73);
        const auto slope = [&](const dvec2& step) {
            return (patch.at(at + step, at).position - patch.at(at - step, at).position) / (2 * kStep);
        };
        EXPECT_LT(glm::distance(patch.at(at, at).alongU, slope({kStep, 0})), 1e-5);
        EXPECT_LT(glm::distance(patch.at(at, at).alongV, slope({0, kStep})), 1e-5);
    }
}

} // namespace

} // namespace shadelab::test
