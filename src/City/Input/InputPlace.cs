namespace Cityloom.City;

/// <summary>Where a value was given, to name in an error: a setting's option, or a file and a key.</summary>
internal readonly record struct InputPlace
{
    private InputPlace(string text, string? setting)
    {
        Text = text;
        Setting = setting;
    }

    public string Text { get; }

    /// <summary>The setting whose option begins the text, if any.</summary>
    public string? Setting { get; }

    public static implicit operator InputPlace(string text) => new(text, null);

    public static InputPlace Option(string setting) => new($"--{setting}", setting);

    /// <summary>A part of the value, such as "mark 2".</summary>
    public InputPlace Part(string part, string separator = ": ") => new(Text + separator + part, Setting);

    /// <param name="fault">The cause and the remedy.</param>
    /// <param name="cause">The error behind it.</param>
    public InputException Fault(string fault, Exception? cause = null) => new($"{Text}: {fault}", cause) { Setting = Setting };

    public override string ToString() => Text;
}
