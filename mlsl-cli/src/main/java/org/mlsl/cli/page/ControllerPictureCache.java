package org.mlsl.cli.page;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.mlsl.acta.Controller;
import org.mlsl.draw.ControllerPicture;

/** The pictures of controllers. A layout takes time, so the latest ones are kept. */
public final class ControllerPictureCache {
  private static final int MOST_KEPT = 32;

  /** The layout cannot be interrupted, so its input is bounded. */
  private static final int MOST_PARTS = 150;

  private final Map<Controller, ControllerPicture> kept = new HashMap<>();

  /** Returns nothing for a controller that is too large for a page. */
  public synchronized Optional<ControllerPicture> of(Controller controller) {
    if (controller.locations().size() + controller.edges().size() > MOST_PARTS) {
      return Optional.empty();
    } else if (kept.size() >= MOST_KEPT) {
      kept.clear();
    }
    return Optional.of(kept.computeIfAbsent(controller, ControllerPicture::of));
  }

  public Html figure(Controller controller) {
    Html html =
        new Html().open("figure", "class", "diagram").element("figcaption", controller.name());
    of(controller)
        .ifPresentOrElse(
            html::picture,
            () ->
                html.element(
                    "p",
                    "It is too large for this page; mlsl draw --controller draws it.",
                    "class",
                    "remark"));
    return html.close();
  }
}
