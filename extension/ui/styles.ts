import "../../shared/ui/tokens.css";
import "../../shared/ui/base.css";
import "../../shared/ui/components.css";
import "../../shared/ui/forms.css";
import "./panel.css";
import "./visit-card.css";
