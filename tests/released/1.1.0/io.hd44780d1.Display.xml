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

    <!-- Sets a field. Options: layer, column, width, align, scroll, speed, literal, escapes. -->
    <method name="Write">
      <arg name="row" type="u" direction="in"/>
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Replaces a layer with word-wrapped text. Options: layer, align, literal, escapes. -->
    <method name="Print">
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Shows a message above every layer, in its turn. Options: ttl, flash, and those of Print. -->
    <method name="Notify">
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Draws a bar. Options: layer, column, width. -->
    <method name="Bar">
      <arg name="row" type="u" direction="in"/>
      <arg name="percent" type="d" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Draws a column for each value. Options: layer, column, width, height, min, max. -->
    <method name="Graph">
      <arg name="row" type="u" direction="in"/>
      <arg name="values" type="ad" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Draws large digits. Options: layer, column, width, height, escapes. -->
    <method name="Big">
      <arg name="row" type="u" direction="in"/>
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Creates or changes a layer. Options: priority, opaque, ttl, rotate, and held, with which
         it ends when the caller leaves the bus. -->
    <method name="SetLayer">
      <arg name="name" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Removes a layer, or a notification of that name. -->
    <method name="RemoveLayer">
      <arg name="name" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Empties one row of a layer, or with row 0 every row. Options: layer, all. -->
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
    <!-- Sets the contrast, where the controller does that. -->
    <method name="SetContrast">
      <arg name="percent" type="u" direction="in"/>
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
    <!-- Drops every layer, notification and client's glyph, as at a first start. -->
    <method name="Reset">
      <arg name="options" type="a{sv}" direction="in"/>
    </method>

    <!-- Makes several changes at once, or none. Each is a verb of the socket protocol, its
         arguments with the text last, and its options. -->
    <method name="Apply">
      <arg name="requests" type="a(sasa{sv})" direction="in"/>
    </method>

    <!-- The layers, from the top down. -->
    <method name="ListLayers">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="result" type="a{sv}" direction="out"/>
    </method>
    <!-- The glyphs that have a name, with their dots. -->
    <method name="ListGlyphs">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="result" type="a{sv}" direction="out"/>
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

    <!-- Tests the module, and returns the findings of lcdctl doctor. -->
    <method name="Doctor">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="result" type="a{sv}" direction="out"/>
    </method>
    <!-- Tells what was written but does not show, and why. -->
    <method name="Explain">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="result" type="a{sv}" direction="out"/>
    </method>

    <!-- Acts as if a key were pressed. -->
    <method name="Press">
      <arg name="key" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Lets the keys choose an item, and returns its index and text. -->
    <method name="Menu">
      <arg name="items" type="as" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="result" type="a{sv}" direction="out"/>
    </method>
    <!-- Asks yes or no, or for a value, and returns the answer. -->
    <method name="Ask">
      <arg name="question" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="result" type="a{sv}" direction="out"/>
    </method>
    <!-- The action is "press", "repeat" or "release". -->
    <signal name="Key">
      <arg name="key" type="s"/>
      <arg name="action" type="s"/>
    </signal>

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
    <!-- Why the state is "fault"; empty while it is "ok". -->
    <property name="Reason" type="s" access="read"/>
  </interface>
</node>
