#include "geometry/bounds.h"
#include "tools/generators.h"
#include "tools/obj_builder.h"

namespace shadelab::generate {
namespace {

/// A turn about +Y that starts and ends at the back, and runs to the right across the front.
dvec3 around(double turn) {
    return {-std::sin(2 * kPi * turn), 0, -std::cos(2 * kPi * turn)};
}

ObjBuilder sphere(ivec2 cells) {
    ObjBuilder obj;
    obj.grid(cells, [](dvec2 p) {
        const dvec3 normal = around(p.x) * std::sin(kPi * p.y) - dvec3(0, std::cos(kPi * p.y), 0);
        return SurfacePoint{normal, normal, p * dvec2(2, 1)};
    });
    return obj;
}

/// A tube round a (2, 3) torus knot.
ObjBuilder knot() {
    const auto spine = [](double turn) {
        const double angle = 2 * kPi * turn;
        const double radius = 0.56 + 0.25 * std::cos(3 * angle);
        return dvec3(radius * std::sin(2 * angle), radius * std::cos(2 * angle), 0.3 * std::sin(3 * angle));
    };
    ObjBuilder obj;
    obj.grid({132, 16}, [&](dvec2 p) {
        constexpr double kStep = 1e-4;
        const dvec3 along = glm::normalize(spine(p.x + kStep) - spine(p.x - kStep));
        const dvec3 side = glm::normalize(glm::cross(along, dvec3(0, 0, 1)));
        const dvec3 normal =
            side * std::cos(2 * kPi * p.y) + glm::cross(side, along) * std::sin(2 * kPi * p.y);
        return SurfacePoint{spine(p.x) + 0.19 * normal, normal, p * dvec2(8, 1)};
    });
    return obj;
}

ObjBuilder cube() {
    ObjBuilder obj;
    for (const dvec3& normal : {dvec3(1, 0, 0), dvec3(-1, 0, 0), dvec3(0, 1, 0), dvec3(0, -1, 0),
                                dvec3(0, 0, 1), dvec3(0, 0, -1)}) {
        const dvec3 up = normal.y == 0 ? dvec3(0, 1, 0) : dvec3(0, 0, -normal.y);
        const dvec3 right = glm::cross(up, normal);
        obj.rectangle(normal - right - up, 2.0 * right, 2.0 * up);
    }
    return obj;
}

/// A drum of radius 1 from y = 0 to 1, with a chamfer that catches the light.
ObjBuilder plinth() {
    const std::vector<dvec2> profile = {{0, 0}, {1, 0}, {1, 0.88}, {0.96, 1}, {0, 1}};
    ObjBuilder obj;
    for (size_t i = 0; i + 1 < profile.size(); ++i) {
        const dvec2 slope = glm::normalize(profile[i + 1] - profile[i]);
        obj.grid({48, 1}, [&](dvec2 p) {
            const dvec2 point = glm::mix(profile[i], profile[i + 1], p.y);
            const dvec3 position = around(p.x) * point.x + dvec3(0, point.y, 0);
            const dvec2 uv =
                slope.y == 0 ? dvec2(position.x, -position.z) / 2.0 + 0.5 : dvec2(4 * p.x, point.y / 2);
            return SurfacePoint{position, around(p.x) * slope.y - dvec3(0, slope.x, 0), uv};
        });
    }
    return obj;
}

/// From -1 to 1 in x and y, facing +Z.
ObjBuilder square() {
    ObjBuilder obj;
    obj.rectangle({-1, -1, 0}, {2, 0, 0}, {0, 2, 0});
    return obj;
}

/// A box whose edges are cut off, which shows how normals are weighted.
ObjBuilder bevelledBox() {
    constexpr double kInner = 0.88;
    // The corner of the face across `axis`, towards the box's corner `signs`.
    const auto corner = [](const dvec3& signs, int axis) {
        dvec3 position = kInner * signs;
        position[axis] = signs[axis];
        return position;
    };
    ObjBuilder obj;
    const auto add = [&](std::vector<dvec3> corners) {
        const dvec3 normal = glm::normalize(glm::cross(corners[1] - corners[0], corners[2] - corners[0]));
        const double side = glm::sign(glm::dot(normal, corners[0]));
        std::vector<SurfacePoint> points(corners.size());
        for (size_t i = 0; i < corners.size(); ++i) {
            points[side > 0 ? i : corners.size() - 1 - i] = {corners[i], side * normal, dvec2(0)};
        }
        obj.polygon(points);
    };
    for (int axis = 0; axis < 3; ++axis) {
        const dmat3 turn(dmat3(1)[axis], dmat3(1)[(axis + 1) % 3], dmat3(1)[(axis + 2) % 3]);
        const int next = (axis + 1) % 3;
        for (const double a : {-1, 1}) {
            add({corner(turn * dvec3(a, -1, -1), axis), corner(turn * dvec3(a, 1, -1), axis),
                 corner(turn * dvec3(a, 1, 1), axis), corner(turn * dvec3(a, -1, 1), axis)});
            for (const double b : {-1, 1}) {
                add({corner(turn * dvec3(a, b, -1), axis), corner(turn * dvec3(a, b, 1), axis),
                     corner(turn * dvec3(a, b, 1), next), corner(turn * dvec3(a, b, -1), next)});
            }
        }
    }
    for (const dvec3& signs : Bounds{dvec3(-1), dvec3(1)}.corners()) {
        add({corner(signs, 0), corner(signs, 1), corner(signs, 2)});
    }
    return obj;
}

} // namespace

void meshes(const fs::path& folder) {
    fs::create_directories(folder);
    writeFile(folder / "sphere.obj", sphere({48, 24}).text());
    writeFile(folder / "sphere-coarse.obj", sphere({12, 7}).text());
    writeFile(folder / "knot.obj", knot().text());
    writeFile(folder / "cube.obj", cube().text());
    writeFile(folder / "bevelled-box.obj", bevelledBox().text());
    writeFile(folder / "plinth.obj", plinth().text());
    writeFile(folder / "square.obj", square().text());
}

} // namespace shadelab::generate
