namespace Cityloom.City;

/// <summary>A setting or a file cannot be used; the message names it, the cause and the remedy, and is fit to show a user.</summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>The setting at fault, such as diameter, whose option begins the message; null if the fault lies elsewhere.</summary>
    public string? Setting { get; internal init; }

    /// <summary>An error in one setting. If that came from a file, the command names the file and line in place of the option.</summary>
    /// <param name="setting">Its option without the dashes, such as agents.fill.</param>
    /// <param name="fault">The cause and the remedy.</param>
    public static InputException InSetting(string setting, string fault) => InputPlace.Option(setting).Fault(fault);

    /// <summary>The message, with another name for the <see cref="Setting"/> in place of its option.</summary>
    internal string MessageAt(string where) => Setting is null ? Message : where + Message[InputPlace.Option(Setting).Text.Length..];
}
