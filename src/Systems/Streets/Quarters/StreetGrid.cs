namespace Cityloom.Systems;

/// <summary>One line of a grid.</summary>
/// <param name="Across">The direction square to it.</param>
/// <param name="Offset">How far it lies from the origin in that direction, in metres.</param>
internal readonly record struct GridLine(Vec2 Across, double Offset);

/// <summary>Two sets of evenly spaced lines, square to one another, that streets keep to.</summary>
/// <param name="Along">The direction of the blocks' long sides.</param>
/// <param name="Corner">A point where two lines cross.</param>
/// <param name="Width">The distance between the long streets, in metres.</param>
/// <param name="Length">The distance between the cross streets.</param>
internal sealed record StreetGrid(Vec2 Along, Vec2 Corner, double Width, double Length)
{
    /// <summary>A line is of no use within this share of a block's width from the side of a face.</summary>
    private const double Margin = 0.5;

    /// <summary>Taken off the rank of a major line, so that it comes before all others.</summary>
    private const double MajorLead = 1e6;

    /// <summary>The length of a quarter's blocks, beside that which its pattern wants.</summary>
    private static readonly Interval Stretches = new(0.8, 1.3);

    /// <summary>A grid along a face's main street, stretched so that whole blocks fill the face.</summary>
    public static StreetGrid FittedTo(Face face, double width, double length, SeededRandom random)
    {
        var along = face.Grain();
        along = random.Chance(0.5) ? along : along.Left;
        var lengthwise = face.Extent(along);
        var crosswise = face.Extent(along.Left);
        static double Fit(Interval extent, double size) => extent.Length / Math.Max(1, Math.Round(extent.Length / size));
        var corner = along * lengthwise.Low + along.Left * crosswise.Low;
        return new StreetGrid(along, corner, Fit(crosswise, width), Fit(lengthwise, length * Stretches.Draw(random)));
    }

    /// <summary>Replaces the list's content with the lines across a face, those that halve it best first.</summary>
    /// <param name="face">The face.</param>
    /// <param name="major">Lines that lie a multiple of this from the origin come before all others.</param>
    /// <param name="lines">The list.</param>
    public void FindLines(Face face, double major, List<(GridLine Line, double Rank)> lines)
    {
        lines.Clear();
        foreach (var (across, interval) in (ReadOnlySpan<(Vec2, double)>)[(Along.Left, Width), (Along, Length)])
        {
            var (low, high) = face.Extent(across);
            double origin = Corner.Dot(across);
            double margin = Margin * Width;
            for (double i = Math.Ceiling((low + margin - origin) / interval); origin + i * interval < high - margin; i++)
            {
                var line = new GridLine(across, origin + i * interval);
                double room = Math.Min(line.Offset - low, high - line.Offset) / Math.Sqrt(interval);
                lines.Add((line, IsMultiple(line.Offset, major) ? -room - MajorLead : -room));
            }
        }
        lines.Sort((one, other) => (one.Rank, one.Line.Offset).CompareTo((other.Rank, other.Line.Offset)));
    }

    public static bool IsMultiple(double offset, double of) => of > 0 && Math.Abs(Math.IEEERemainder(offset, of)) < 1;
}
