#pragma once

#include "base/files.h"
#include "image/image.h"

#include <functional>
#include <string>

namespace shadelab::test {

/// How a command ended.
struct Outcome {
    int status = 0;
    std::string out;
    std::string err;
};

/// A new, empty folder that goes away with all that is in it.
class Folder {
public:
    Folder();
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;
    ~Folder();

    std::string operator/(std::string_view name) const { return toString(path_ / toPath(name)); }

    // These return the file's path.
    std::string write(std::string_view name, std::string_view bytes) const;
    std::string write(std::string_view name, const Image& image) const;
    /// Writes NAME.obj and NAME.mtl, whose one material has `statements`.
    std::string writeModel(std::string_view geometry, std::string_view statements,
                           const std::string& name = "model") const;

    std::string read(std::string_view name) const;
    bool has(std::string_view name) const { return fs::exists(path_ / toPath(name)); }

    /// Runs a shell command in the folder, with the built shadelab on the PATH.
    Outcome run(const std::string& command) const;

private:
    fs::path path_;
};

/// A file of the repository.
std::string sourcePath(std::string_view name);

/// An RGBA image whose pixels, as stored, are `color` of the uv of their centres.
Image paint(ivec2 size, const std::function<vec4(vec2)>& color, SampleType type = SampleType::Byte);

/// From -1 to 1 in x and y, facing +Z, with uv from 0 to 1.
constexpr std::string_view kSquare = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\n"
                                     "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n";

/// A unit sphere of `rings` by 2 * `rings` quads, with exact normals.
std::string sphereObj(int rings);

} // namespace shadelab::test
