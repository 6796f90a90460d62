#pragma once

#include "app/arguments.h"
#include "gl/context.h"
#include "lab/shot_maker.h"
#include "raster/resources.h"

#include <future>

/// The steps that several commands share.
namespace shadelab {

constexpr OptionSpec kJsonOption{"json", "", "Prints JSON instead of text."};
constexpr OptionSpec kShaderDirOption{"shader-dir", "FOLDER",
                                      "Uses the shaders in this folder; the viewer reloads them on save."};

/// The FILE operand, or the default demo.
std::string sourceOf(const Arguments& arguments);

/// The --shader-dir folder, checked; empty if none was given.
fs::path shaderFolderOf(const Arguments& arguments);

/// A document, with the settings that its file and the flags add up to.
struct Job {
    Document document;
    Shot shot;
    std::unique_ptr<ShotMaker> maker = std::make_unique<ShotMaker>();
};

/// Loads and prepares the job on another thread, so that OpenGL can start up meanwhile.
std::future<Job> startJob(const Arguments& arguments);

/// Waits for the job and prints its warnings.
Job finishJob(std::future<Job> pending);

/// A job and a context to draw it with, which needs no display where there is EGL.
struct HeadlessJob {
    explicit HeadlessJob(const Arguments& arguments);

    std::unique_ptr<gl::Context> context;
    Job job;
};

/// Throws InputError if a shader from --shader-dir did not compile.
void requireGoodShaders(raster::Resources& resources);

} // namespace shadelab
