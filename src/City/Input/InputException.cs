namespace Cityloom.City;

/// <summary>A setting or a file cannot be used; the message names it, the cause and the remedy, and is fit to show a user.</summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
