<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/toolpoint/Toolpoint">
    <file>window.ui</file>
    <file>menus.ui</file>
    <file>part-chooser.ui</file>
    <file alias="gtk/help-overlay.ui">shortcuts.ui</file>
    <file>style.css</file>
    <file>examples/collet.toolpoint</file>
    <file>examples/keyseat.toolpoint</file>
    <file>examples/shrink-fit.toolpoint</file>
    <file>examples/spindle-design.toolpoint</file>
    <file>examples/stepped-bar.toolpoint</file>
    <file>icons/scalable/apps/io.github.toolpoint.Toolpoint.svg</file>
    <file>icons/scalable/actions/tp-assembly-symbolic.svg</file>
    <file>icons/scalable/actions/tp-cut-symbolic.svg</file>
    <file>icons/scalable/actions/tp-spindle-symbolic.svg</file>
    <file>icons/scalable/actions/tp-split-symbolic.svg</file>
    <file>icons/scalable/actions/tp-study-symbolic.svg</file>
    <file>icons/scalable/actions/tp-tune-symbolic.svg</file>
  </gresource>
</gresources>
