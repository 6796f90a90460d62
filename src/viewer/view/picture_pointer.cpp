#include "viewer/view/picture_pointer.h"

#include "viewer/platform/window.h"

namespace shadelab {

PicturePointer::PicturePointer(Session& session, const DrawnView& view)
    : session_(session), settings_(session.editor.settings), tools_(session.tools), view_(view),
      picking_(Window::wake) {}

void PicturePointer::update(const Camera& camera, const Bounds& scene, const ui::Rect& area,
                            const std::function<Side(float)>& sideAt) {
    const ImGuiIO& io = ImGui::GetIO();
    const bool released = ui::hitArea("picture", area.min, area.size(), "",
                                      ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                                          ImGuiButtonFlags_MouseButtonMiddle);
    // A drag stays on the side where it began.
    const int button = io.MouseDown[1] ? 1 : io.MouseDown[2] ? 2 : 0;
    const Side side = sideAt(ImGui::IsItemActive() ? io.MouseClickedPos[button].x : io.MousePos.x);
    if (ImGui::IsItemHovered()) {
        pixel_ = vec2(io.MousePos) - side.area.min;
    }
    if (ImGui::IsItemActivated()) {
        isDoubleClick_ = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
    }
    const bool isClick = released && pixel_ && ImGui::IsMouseReleased(ImGuiMouseButton_Left) &&
                         !isDoubleClick_ && io.MouseDragMaxDistanceSqr[0] < 9;
    // With Shift, or in a model of one part, a double click only recentres.
    const bool framesPart = ImGui::IsItemActivated() && isDoubleClick_ && !io.KeyShift &&
                            session_.selection.tree().partCount() > 1;
    if (settings_.overlays.diagram.replacesPicture()) {
        const DrawnDiagram* diagram = view_.b.diagram.get();
        if (diagram != nullptr && diagram->observation && diagram->observation->hasObserver &&
            !observer_.moveObserver(*diagram, side.area, scene, settings_) && isClick) {
            chooseObservedRay(*diagram, side.area, settings_);
        }
    } else if (framesPart) {
        beginClick(camera, side, true);
    } else if (moveCamera(camera, scene, side.area)) {
        tools_.probe.reset();
        session_.tour.setPlaying(false);
    } else if (isClick && side.area.contains(io.MousePos)) {
        beginClick(camera, side, false);
    }
    if (click_ && picking_.isDone()) {
        endClick(*std::exchange(click_, std::nullopt), picking_.take());
    }
}

bool PicturePointer::moveCamera(const Camera& camera, const Bounds& scene, const ui::Rect& side) {
    if (tools_.isWalking) {
        return walk_.update(camera, scene, side, settings_);
    }
    walk_ = {};
    const auto surfaceAt = [&](const dvec2& ndc) {
        const bool isOfThisView = view_.surfaces && view_.b.shot->settings.camera == settings_.camera;
        return isOfThisView ? view_.surfaces->at(ndc) : std::nullopt;
    };
    return orbit_.update({camera, scene, side, surfaceAt, session_.preferences->arcball}, settings_);
}

void PicturePointer::beginClick(const Camera& camera, const Side& side, bool isDouble) {
    constexpr std::chrono::milliseconds kUnnoticed(40);
    const std::optional<Shot>& shown = side.isA && view_.a.shot ? view_.a.shot : view_.b.shot;
    if (!shown) {
        return;
    }
    click_ = {*shown, camera, side, ImGui::GetMousePos(), isDouble};
    picking_.start([click = *click_](Progress&) {
        return pickAt(click.shot, click.camera, click.side.area.toNdc(glm::floor(click.position) + 0.5F));
    });
    picking_.isDone(kUnnoticed); // So that a key that follows the click mostly finds its selection made.
}

void PicturePointer::endClick(const Click& click, const std::optional<Pick>& pick) {
    const ui::Rect& area = click.side.area;
    if (tools_.isMeasuring) {
        if (pick) {
            const bool snaps = glm::distance(area.fromNdc(click.camera.project(pick->nearestCorner)),
                                             click.position) < ui::em(0.6F);
            session_.editor.addRulerPoint(snaps ? pick->nearestCorner : pick->position);
        }
    } else if (settings_.overlays.diagram.explainsRays() && !click.isDouble) {
        choosePixel(settings_, click.position - area.min, area.size());
    } else if (tools_.usesProbe() && !click.isDouble) {
        probe(click, pick.has_value());
    } else {
        session_.selection.selectPicked(pick, pick && !repaintsModel(click.shot.settings));
        if (click.isDouble) {
            session_.selection.index() ? session_.frameSelection(&click.shot) : session_.editor.frameScene();
        }
    }
}

void PicturePointer::probe(const Click& click, bool meetsSurface) {
    const ivec2 pixel = click.position - click.side.area.min;
    if (meetsSurface && engineOf(settings_).has(Feature::Patches)) { // It shows the patch's form factors.
        choosePixel(settings_, pixel, click.side.area.size());
    } else if (!click.side.isA || view_.a.shot) {
        tools_.probe = {pixel, click.side.isA};
    } else if (const std::shared_ptr<const Image>& image = view_.a.picture) {
        const ivec2 at = glm::clamp(pixel, ivec2(0), image->size() - 1);
        const vec4 levels = 255.0F * image->at(at.x, at.y);
        tools_.probe.reset();
        session_.notices.toast(fmt::format("A is an image, which shows {:.0f}, {:.0f}, {:.0f} here", levels.r,
                                           levels.g, levels.b));
    }
}

} // namespace shadelab
