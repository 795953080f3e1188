namespace Cityloom.City;

/// <summary>The Cityloom that is running.</summary>
internal static class Engine
{
    /// <summary>Its version, as exported files state it.</summary>
    public static string Version { get; } = typeof(Engine).Assembly.GetName().Version!.ToString(3);
}
