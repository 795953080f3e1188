namespace Cityloom.City;

/// <summary>A saved component whose plug-in is not loaded. It moves with its entity, is shown, and is saved again as it was.</summary>
/// <param name="Name">The name that it is stored under.</param>
/// <param name="Value">A number, a flag, a text or null; an array of such values; or <see cref="KeptField"/>s.</param>
internal readonly record struct KeptComponent(string Name, object? Value);

internal readonly record struct KeptField(string Name, object? Value);
