namespace Cityloom.Render;

/// <summary>A layer of the map, ours or a plug-in's. The scene, the legend and the viewer's switch all follow from it.</summary>
/// <param name="Name">Its name in a scene, and its group's id in an SVG.</param>
/// <param name="Label">The words for its switch.</param>
/// <param name="Draw">What it shows of a city; null for nothing.</param>
internal sealed record MapLayer(string Name, string Label, Func<MapContent, Drawing?> Draw)
{
    /// <summary>Its rows in the legend, if it shows anything.</summary>
    public Func<MapContent, IEnumerable<LegendEntry>> Key { get; init; } = _ => [];
}

/// <summary>A layer's marks, which are made only if they are not known already.</summary>
/// <param name="Content">Stands for all that they depend on; null to make them every time.</param>
/// <param name="Marks">Makes them.</param>
internal readonly record struct Drawing(Fingerprint? Content, Func<IEnumerable<Mark>> Marks)
{
    public static Drawing Afresh(IEnumerable<Mark> marks) => new(Content: null, () => marks);
}
