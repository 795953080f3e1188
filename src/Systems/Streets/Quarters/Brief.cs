namespace Cityloom.Systems;

/// <summary>What is asked of the next street across a face.</summary>
/// <param name="Pattern">The pattern of most of the face.</param>
/// <param name="Width">The short side of a usual block there, in metres.</param>
/// <param name="BlockArea">The area of one, in square metres.</param>
/// <param name="Way">The street's rank.</param>
/// <param name="FaceSize">The side of a square as large as the face, in metres.</param>
/// <param name="Reach">The best length for the street, beside that: under 1 across a long face, over 1 along it.</param>
internal readonly record struct Brief(StreetPattern Pattern, double Width, double BlockArea, Way Way, double FaceSize, double Reach)
{
    /// <summary>A cut across a face of more square metres than this is a collector.</summary>
    private const double CollectorArea = 240_000;

    private const int Samples = 5;

    /// <summary>The commonest pattern in a face, and the geometric mean of the blocks that its parts want.</summary>
    public static Brief For(Face face, StreetSite site, double scale, SeededRandom random)
    {
        StreetPattern Sample(int quarter) => site.PatternAt(face.Centre.Toward(face.Points[face.Points.Length * quarter / 4], 0.5));
        ReadOnlySpan<StreetPattern> patterns = [site.PatternAt(face.Centre), Sample(0), Sample(1), Sample(2), Sample(3)];
        var (commonest, most) = (patterns[0], 0);
        double widths = 1, areas = 1;
        foreach (var pattern in patterns)
        {
            widths *= pattern.Width;
            areas *= pattern.Width * pattern.Length;
            int count = 0;
            foreach (var other in patterns)
                count += ReferenceEquals(other, pattern) ? 1 : 0;
            if (count > most)
                (commonest, most) = (pattern, count);
        }

        scale *= site.BlockScale;
        return new Brief(
            commonest,
            Math.Min(commonest.Width, Math.Pow(widths, 1.0 / Samples)) * scale,
            Math.Pow(areas, 1.0 / Samples) * scale * scale,
            face.Area > CollectorArea * site.BlockScale * site.BlockScale ? Way.Collector : Way.Local,
            Math.Sqrt(face.Area),
            random.Between(0.8, 1.9));
    }
}
