namespace Cityloom.Viewer;

/// <summary>Something that strokes on the map are made with.</summary>
internal interface IPad
{
    /// <summary>In metres.</summary>
    double Width { get; }

    Colour Colour { get; }

    /// <summary>Adds a stroke through places on the map that is shown.</summary>
    Task Paint(Vec2[] path);
}
