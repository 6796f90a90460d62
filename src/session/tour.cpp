#include "session/tour.h"

#include "base/algorithm.h"
#include "render/view/camera_path.h"

#include <fmt/format.h>

namespace shadelab {

void Tour::keepView() {
    std::vector<NamedView>& views = editor_.settings.camera.views;
    std::string name;
    for (size_t number = views.size() + 1; name.empty() || findBy(views, &NamedView::name, name) != nullptr;
         ++number) {
        name = fmt::format("View {}", number);
    }
    views.push_back({name, editor_.camera->eye, editor_.camera->target});
    notices_.toast(fmt::format("Kept as {}; the panel's Camera group renames it", name));
}

void Tour::goTo(size_t view) {
    setPlaying(false);
    lookThrough(editor_.settings.camera.views.at(view), editor_.settings);
}

void Tour::advance() {
    if (!isPlaying() || !hasPath()) {
        setPlaying(false);
        return;
    }
    const double share = sinceStart_->milliseconds() / (1000 * secondsOfCameraPath(editor_.settings));
    moveAlongCameraPath(share, editor_.settings);
    if (share >= 1) {
        setPlaying(false);
    }
}

} // namespace shadelab
