namespace Cityloom.Viewer;

/// <summary>One setting as the text of a field; an empty field stands for the default.</summary>
internal static class SettingText
{
    public static string Of(CitySettings settings, string name) =>
        SettingsJson.Write(settings)[name] is { } value ? SettingsJson.AsTyped(value, name) : "";

    /// <exception cref="InputException">The text is no value for the setting; the message calls the field by its label.</exception>
    public static CitySettings With(CitySettings settings, string name, string? text, string label)
    {
        var others = SettingsJson.Write(settings);
        others.Remove(name);
        settings = SettingsJson.Read(new JsonSection(others, label));
        return string.IsNullOrWhiteSpace(text)
            ? settings
            : Setting.Named(name, label).Read(settings, new TypedValue(text, label));
    }
}
