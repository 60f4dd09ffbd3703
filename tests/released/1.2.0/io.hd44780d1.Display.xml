<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
 "http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<node name="/io/hd44780d1/display">
  <!--
    A character LCD. A method returns as soon as its change is accepted; Sync waits until the module
    shows it. A call that fails, with io.hd44780d1.Error.*, changes nothing. Rows and columns count
    from 1. An option's value is a string as the socket protocol spells it, a boolean or a number.
  -->
  <interface name="io.hd44780d1.Display">
    <!-- Write text to a row, or to a part of it. This one sets the whole row. -->
    <method name="WriteLine">
      <arg name="row" type="u" direction="in"/>
      <arg name="text" type="s" direction="in"/>
    </method>
    <!-- Write text to a row, or to a part of it. Options: layer, column, width, align, scroll, speed, literal, escapes. -->
    <method name="Write">
      <arg name="row" type="u" direction="in"/>
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Fill the screen with word-wrapped text, in pages if it is long. Options: layer, align, literal, escapes. -->
    <method name="Print">
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Show a message above everything for a while. A held one ends when the caller leaves the bus. Options: ttl, flash, blink, priority, color, colour, layer, held, update, align, literal, escapes. -->
    <method name="Notify">
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Show brief feedback, such as a volume, with an optional bar. Options: ttl, bar, min, max, track, align, literal, escapes. -->
    <method name="Overlay">
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Draw a horizontal bar, such as a progress bar. Options: layer, column, width, min, max, track. -->
    <method name="Bar">
      <arg name="row" type="u" direction="in"/>
      <arg name="percent" type="d" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Draw a bar chart, with one column for each value. Options: layer, column, width, height, min, max. -->
    <method name="Graph">
      <arg name="row" type="u" direction="in"/>
      <arg name="values" type="ad" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Draw large digits, such as a time or a temperature. Options: layer, column, width, height, align, escapes. -->
    <method name="Big">
      <arg name="row" type="u" direction="in"/>
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Clear the text of a layer, or one row of it. This one empties the main layer. -->
    <method name="Clear">
    </method>
    <!-- Clear the text of a layer, or one row of it. Row 0 means every row. Options: layer, all. -->
    <method name="ClearLayer">
      <arg name="row" type="u" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Remove every layer, notification and glyph, as at a first start. -->
    <method name="Reset">
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Create or change a layer: text that can cover other text. A held layer ends when the caller leaves the bus. Options: priority, opaque, ttl, held, rotate, keep, backlight, color, colour. -->
    <method name="SetLayer">
      <arg name="name" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Remove a layer, or a notification of that name. -->
    <method name="RemoveLayer">
      <arg name="name" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Define a custom character (glyph); {NAME} in a text shows it. It takes seven or eight rows, each 0 to 31. -->
    <method name="DefineGlyph">
      <arg name="name" type="s" direction="in"/>
      <arg name="rows" type="ay" direction="in"/>
    </method>
    <!-- Remove a custom character. -->
    <method name="RemoveGlyph">
      <arg name="name" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Store a named value, for lcdpages to show. Options: ttl, escapes. -->
    <method name="SetValue">
      <arg name="name" type="s" direction="in"/>
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Remove a stored value. -->
    <method name="RemoveValue">
      <arg name="name" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- List the stored values. -->
    <method name="ListValues">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="result" type="a{sv}" direction="out"/>
    </method>
    <!-- Switch or dim the backlight. Without dimming hardware, above 0 is on. -->
    <method name="SetBacklight">
      <arg name="percent" type="u" direction="in"/>
    </method>
    <!-- Switch or dim the backlight. The level is on, off, toggle or a percentage. Options: ttl, then, color, colour. -->
    <method name="ChangeBacklight">
      <arg name="level" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Dim the backlight for the night, or end that. The level is a percentage, or end. Options: ttl, held. -->
    <method name="Night">
      <arg name="level" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Set the contrast of a module that has no contrast knob. -->
    <method name="SetContrast">
      <arg name="percent" type="u" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Show, move or hide the cursor. The style is off, line or block. Row and column 0 leave the cursor where it is. Options: layer. -->
    <method name="SetCursor">
      <arg name="style" type="s" direction="in"/>
      <arg name="row" type="u" direction="in"/>
      <arg name="column" type="u" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Blank the screen, or bring it back; its content is kept. -->
    <method name="SetDisplay">
      <arg name="on" type="b" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Wait until the module shows every change so far. If the module is faulty, it fails with Error.Module. -->
    <method name="Sync">
    </method>
    <!-- Find out why the display is blank or garbled. -->
    <method name="Doctor">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="result" type="a{sv}" direction="out"/>
    </method>
    <!-- Draw the screen in the terminal. This one returns the screen, and draws nothing. -->
    <method name="Show">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="result" type="a{sv}" direction="out"/>
    </method>
    <!-- List the layers, from the top. -->
    <method name="ListLayers">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="result" type="a{sv}" direction="out"/>
    </method>
    <!-- Explain why some text is hidden, or does not show as written. Options: layer. -->
    <method name="Explain">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="result" type="a{sv}" direction="out"/>
    </method>
    <!-- Draw the built-in icons and custom characters, with their names. This one returns their dots. -->
    <method name="ListGlyphs">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="result" type="a{sv}" direction="out"/>
    </method>
    <!-- Print the state of the daemon and the module. -->
    <method name="Status">
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="result" type="a{sv}" direction="out"/>
    </method>
    <!-- Print the name of each key that is pressed. This one sends its caller the signal KeyEvent for each. Options: grab, long, layer, add. -->
    <method name="Keys">
      <arg name="names" type="as" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Act as if keys were pressed. Options: long, knob. -->
    <method name="Press">
      <arg name="key" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <!-- Show a menu, and print the item that is chosen with the keys. This one returns its index and text. Options: title, selected, timeout, escapes. -->
    <method name="Menu">
      <arg name="items" type="as" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="result" type="a{sv}" direction="out"/>
    </method>
    <!-- Ask yes or no, or for a value, and print the answer. This one returns the answer. Options: number, slider, live, unit, text, masked, ip, value, min, max, step, characters, yes, no, timeout, escapes. -->
    <method name="Ask">
      <arg name="question" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="result" type="a{sv}" direction="out"/>
    </method>
    <!-- Make several changes at once, or none. Each is a verb of the socket, its arguments with the text last, and its options. -->
    <method name="Apply">
      <arg name="requests" type="a(sasa{sv})" direction="in"/>
    </method>

    <!-- The action is "press", "repeat" or "release". -->
    <signal name="Key">
      <arg name="key" type="s"/>
      <arg name="action" type="s"/>
    </signal>
    <!-- Only for a caller of Keys: key, action, taken and perhaps turn. -->
    <signal name="KeyEvent">
      <arg name="event" type="a{sv}"/>
    </signal>
    <!-- Only for a caller of Ask with live: the slider's new value. -->
    <signal name="Slider">
      <arg name="event" type="a{sv}"/>
    </signal>
    <!-- The event has either set, with the new value, or removed, with a value's name. -->
    <signal name="Value">
      <arg name="event" type="a{sv}"/>
    </signal>
    <!-- The event's notice is reloaded, cleared, glyphs or dismissed. With dismissed, layer names the notification. -->
    <signal name="Notice">
      <arg name="event" type="a{sv}"/>
    </signal>

    <!-- The module's height in cells. -->
    <property name="Rows" type="u" access="read"/>
    <!-- The module's width in cells. -->
    <property name="Columns" type="u" access="read"/>
    <!-- The screen: one string a row, one character a cell. -->
    <property name="Lines" type="as" access="read"/>
    <!-- In percent. -->
    <property name="Backlight" type="u" access="read"/>
    <!-- What Backlight would be with no alarm, so it does not blink. -->
    <property name="BacklightLevel" type="u" access="read"/>
    <!-- What sets the backlight now: level, page, night, timeout, temporary, screen or alarm. -->
    <property name="BacklightReason" type="s" access="read"/>
    <!-- The layers that show, or that only the overlay covers. -->
    <property name="UncoveredLayers" type="as" access="read"/>
    <!-- "ok", or "fault" while the module cannot be driven. -->
    <property name="State" type="s" access="read"/>
    <!-- Why the state is "fault"; empty while it is "ok". -->
    <property name="Reason" type="s" access="read"/>
  </interface>
</node>
