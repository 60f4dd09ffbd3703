<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
 "http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<node name="/io/hd44780d1/display">
  <!--
    A character LCD. A method returns as soon as its change is accepted; Sync waits until the module
    shows it. A call that fails, with io.hd44780d1.Error.*, changes nothing. Rows and columns count
    from 1. An option's value is a string as the socket protocol spells it, a boolean or a number.
  -->
  <interface name="io.hd44780d1.Display">
    <!-- Sets a whole row. {name} shows a glyph. -->
    <method name="WriteLine">
      <arg name="row" type="u" direction="in"/>
      <arg name="text" type="s" direction="in"/>
    </method>
    <!-- Empties the main layer. -->
    <method name="Clear"/>
    <!-- Defines a 5x8 glyph from seven or eight rows, each 0 to 31. -->
    <method name="DefineGlyph">
      <arg name="name" type="s" direction="in"/>
      <arg name="rows" type="ay" direction="in"/>
    </method>
    <!-- Without dimming hardware, above 0 is on. -->
    <method name="SetBacklight">
      <arg name="percent" type="u" direction="in"/>
    </method>
    <!-- Returns when the module shows every change so far, or fails with Error.Module. -->
    <method name="Sync"/>

    <!-- Sets a field. Options: column, width, align, literal, escapes. -->
    <method name="Write">
      <arg name="row" type="u" direction="in"/>
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Empties one row, or with row 0 every row. -->
    <method name="ClearLayer">
      <arg name="row" type="u" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Forgets a glyph. -->
    <method name="RemoveGlyph">
      <arg name="name" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- The level is on, off, toggle or a percentage. Options: ttl. -->
    <method name="ChangeBacklight">
      <arg name="level" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- The style is off, line or block. Row and column 0 leave the cursor where it is. -->
    <method name="SetCursor">
      <arg name="style" type="s" direction="in"/>
      <arg name="row" type="u" direction="in"/>
      <arg name="column" type="u" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Blanks the screen, or brings it back. Its content is kept. -->
    <method name="SetDisplay">
      <arg name="on" type="b" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>

    <!-- The screen, with the members of the socket's reply to show. -->
    <method name="Show">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="result" type="a{sv}" direction="out"/>
    </method>
    <!-- The daemon's state, with the members of the socket's reply to status. -->
    <method name="Status">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="result" type="a{sv}" direction="out"/>
    </method>

    <!-- The module's height in cells. -->
    <property name="Rows" type="u" access="read"/>
    <!-- The module's width in cells. -->
    <property name="Columns" type="u" access="read"/>
    <!-- The screen: one string a row, one character a cell. -->
    <property name="Lines" type="as" access="read"/>
    <!-- In percent. -->
    <property name="Backlight" type="u" access="read"/>
    <!-- "ok", or "fault" while the module cannot be driven. -->
    <property name="State" type="s" access="read"/>
  </interface>
</node>
