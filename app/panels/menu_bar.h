// The bar along the top: menus, modes and the search.
#pragma once

#include "app/panels/widgets.h"

void menu_bar_build(const PanelContext *context, float height);
