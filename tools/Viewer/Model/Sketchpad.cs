namespace Cityloom.Viewer;

/// <summary>The brush, and the history of the sketch.</summary>
internal sealed class Sketchpad(Session session) : IPad
{
    private readonly Stack<TerrainSketch?> undone = [];
    private readonly Stack<TerrainSketch?> earlier = [];

    /// <summary>What the brush paints; null for a river.</summary>
    public TerrainType? Ground { get; set; } = TerrainType.Hill;

    /// <summary>From 0 to 1. The width in metres follows the city's size, and is far less for a river.</summary>
    public double Size { get; set; } = 0.5;

    public double Width =>
        Math.Max(20, 10 * Math.Round(session.Settings.Diameter * (Ground is null ? 0.008 : 0.05) * Math.Pow(8, Size) / 10));

    public Colour Colour => Colour.Of(TerrainSketch.ColourOf(Ground));

    /// <summary>The strokes of a city that was opened can be taken back too, one by one.</summary>
    public bool CanUndo => earlier.Count > 0 || session.Settings.Sketch is not null;

    public bool CanRedo => undone.Count > 0;

    public async Task Paint(Vec2[] path)
    {
        var site = session.Shown!.Site.FromMiddle;
        var stroke = new SketchStroke(Ground, Width, [.. Polyline.Simplify(path, Width / 20).Select(point => (site + point).Snapped(1))]);
        try
        {
            await Change(new TerrainSketch([.. session.Settings.Sketch?.Strokes ?? [], stroke]));
        }
        catch (InputException error)
        {
            session.Fail(error);
        }
    }

    public Task Clear() => session.Settings.Sketch is null ? Task.CompletedTask : Change(null);

    public Task Undo()
    {
        if (!CanUndo)
            return Task.CompletedTask;
        var sketch = session.Settings.Sketch;
        undone.Push(sketch);
        return session.Sketch(
            earlier.TryPop(out var before) ? before : sketch!.Strokes.Count > 1 ? new TerrainSketch(sketch.Strokes.SkipLast(1)) : null);
    }

    public Task Redo()
    {
        if (!undone.TryPop(out var sketch))
            return Task.CompletedTask;
        earlier.Push(session.Settings.Sketch);
        return session.Sketch(sketch);
    }

    /// <summary>Forgets the history, when another city is opened.</summary>
    public void Reset()
    {
        earlier.Clear();
        undone.Clear();
    }

    private async Task Change(TerrainSketch? sketch)
    {
        var before = session.Settings.Sketch;
        earlier.Push(before);
        undone.Clear();
        await session.Sketch(sketch);

        // A stroke that was refused, or cancelled, is nothing to undo.
        if (session.Settings.Sketch == before && earlier.TryPeek(out var top) && top == before)
            earlier.Pop();
    }
}
