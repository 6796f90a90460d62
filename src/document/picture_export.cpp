#include "document/picture_export.h"

#include "draw/overlays.h"
#include "engines/engine_support.h"
#include "image/resample.h"
#include "io/image/gif_file.h"
#include "measure/comparison.h"
#include "render/view/camera_path.h"
#include "teach/diagram.h"

#include <fmt/format.h>
#include <glm/gtc/quaternion.hpp>

namespace shadelab {
namespace {

constexpr double kSecondsPerTurn = 4;

/// The camera is carried round its target, so the model seems to turn to the right.
Settings turnedBy(double turns, const Camera& camera, Settings settings) {
    const glm::dquat turn = glm::angleAxis(-2 * kPi * turns, upright(settings.geometry.upAxis)[1]);
    settings.camera.eye = camera.target + turn * (camera.eye - camera.target);
    settings.camera.target = camera.target;
    settings.camera.up = turn * camera.up;
    return settings;
}

/// `own` with the eye of a movie at each moment. One side of a comparison may have another lens.
std::function<CameraSettings(double)> cameraFollowing(CameraSettings own,
                                                      std::function<Settings(double)> settingsAt) {
    return [own = std::move(own), settingsAt = std::move(settingsAt)](double seconds) {
        const CameraSettings moved = settingsAt(seconds).camera;
        CameraSettings camera = own;
        std::tie(camera.eye, camera.target, camera.up) = std::tie(moved.eye, moved.target, moved.up);
        return camera;
    };
}

/// Frame 7 of "spin.png", or of "spin-%03d.png", is "spin-007.png".
fs::path framePath(const fs::path& pattern, int frame) {
    std::string stem = toString(pattern.stem());
    const size_t percent = stem.rfind('%');
    const size_t end =
        percent == std::string::npos ? percent : stem.find_first_not_of("0123456789", percent + 1);
    if (end != std::string::npos && stem[end] == 'd' && end - percent <= 3) {
        const int digits = std::stoi("0" + stem.substr(percent + 1, end - percent - 1));
        stem.replace(percent, end + 1 - percent, fmt::format("{:0{}}", frame, glm::max(digits, 1)));
    } else {
        stem += fmt::format("-{:03}", frame);
    }
    return pattern.parent_path() / toPath(stem + toString(pattern.extension()));
}

} // namespace

Image PictureExport::draw(const Settings& settings, std::optional<Versus>& versus, Encoding encoding) const {
    if (encoding == Encoding::Linear && showsDiagram(settings)) { // It is drawn for a display.
        return convert(draw(settings, versus), 3, SampleType::Float, ColorSpace::Srgb);
    }
    return versus ? renderComparison(renderer, makeShot, overlayPainter(renderer, makeShot), settings,
                                     *versus, truthSeconds)
                  : withOverlays(renderer.render(makeShot(settings), encoding), renderer, makeShot, settings);
}

void PictureExport::write(const fs::path& path, const Image& picture, const Settings& settings,
                          const std::optional<Versus>& versus) const {
    ViewState state = stateOf(document, settings, rendererName(settings));
    state.versus = versus;
    writeFile(path, encodeScreenshot(picture, shaders.keptIn(state), path.parent_path()),
              FileRole::Screenshot);
}

void PictureExport::writeMovie(const fs::path& path, const Movie& movie, const Settings& settings,
                               const std::optional<Versus>& versus) const {
    const int frames = movie.frames;
    const double seconds = movie.followsPath ? secondsOfCameraPath(settings) : kSecondsPerTurn;
    const Camera camera = resolveCamera(*makeShot(settings).scene, settings);
    std::optional<GifEncoder> gif;
    if (lowerExtension(path) == ".gif") {
        gif.emplace(settings.output.size, glm::clamp(seconds / frames, 0.0, 0.5));
    }
    std::optional<Versus> labelled = versus; // The first frame's labels serve for all.
    const auto work = [&](Progress& progress) {
        for (int frame = 0; frame < frames; ++frame) {
            const double turns = static_cast<double>(frame) / frames;
            progress.beginStep("Drawing frames", turns, turns + 1.0 / frames);
            const auto settingsAt = [&](double later) {
                Settings moved =
                    frame == 0 && later == 0 ? settings : turnedBy(turns + later / seconds, camera, settings);
                if (movie.followsPath) {
                    moveAlongCameraPath(frame / glm::max(frames - 1.0, 1.0) + later / seconds, moved);
                }
                return moved;
            };
            const Settings turned = settingsAt(0);
            const ShotSource inMotion = [&](const Settings& own) {
                Shot shot = makeShot(own);
                shot.motion.cameraAt = cameraFollowing(own.camera, settingsAt);
                return shot;
            };
            const Image picture =
                PictureExport{document, renderer, inMotion, shaders, truthSeconds}.draw(turned, labelled);
            if (frame == 0) { // Both sides' files have been read, and nothing has been written yet.
                for (const fs::path& file : movieFiles(path, frames)) {
                    requireWritable(file, roleOfPicture(file));
                }
            }
            gif ? gif->add(picture) : write(framePath(path, frame), picture, turned, labelled);
        }
    };
    renderer.supervise(work, true);
    if (gif) {
        writeFile(path, gif->finish());
    }
}

FileRole roleOfPicture(const fs::path& path) {
    return lowerExtension(path) == ".png" ? FileRole::Screenshot : FileRole::Data;
}

std::vector<fs::path> movieFiles(const fs::path& path, int frames) {
    std::vector<fs::path> files;
    for (int frame = 0; frame < frames && lowerExtension(path) != ".gif"; ++frame) {
        files.push_back(framePath(path, frame));
    }
    return files.empty() ? std::vector{path} : files;
}

} // namespace shadelab
