namespace Cityloom.Systems;

/// <summary>What is asked of the next street across a face.</summary>
/// <param name="Pattern">The pattern of most of the face.</param>
/// <param name="Width">The short side of a usual block there, in metres.</param>
/// <param name="BlockArea">The area of one, in square metres.</param>
/// <param name="Way">The street's rank.</param>
/// <param name="FaceSize">The side of a square as large as the face, in metres.</param>
/// <param name="BestLength">The best length for the street, in those sides: under 1 across a long face, over 1 along it.</param>
internal readonly record struct CutRequest(
    StreetPattern Pattern, double Width, double BlockArea, Way Way, double FaceSize, double BestLength)
{
    /// <summary>A cut across a face of more square metres than this is a collector.</summary>
    private const double CollectorArea = 240_000;

    /// <summary>The pattern is read at the centre of a face, and halfway from there to four of its corners.</summary>
    private const int Samples = 5;

    /// <summary>The range of <see cref="BestLength"/>.</summary>
    private static readonly Interval BestLengths = new(0.8, 1.9);

    /// <summary>The commonest pattern in a face, and the geometric mean of the blocks that its parts want.</summary>
    public static CutRequest For(Face face, StreetSite site, double scale, SeededRandom random)
    {
        StreetPattern Sample(int corner) => site.PatternAt(face.Centre.Toward(face.Points[face.Points.Length * corner / 4], 0.5));
        ReadOnlySpan<StreetPattern> patterns = [site.PatternAt(face.Centre), Sample(0), Sample(1), Sample(2), Sample(3)];
        double widths = 1;
        double areas = 1;
        foreach (var pattern in patterns)
        {
            widths *= pattern.Width;
            areas *= pattern.Width * pattern.Length;
        }

        var commonest = Commonest(patterns);
        scale *= site.BlockScale;
        return new CutRequest(
            commonest,
            Math.Min(commonest.Width, Math.Pow(widths, 1.0 / Samples)) * scale,
            Math.Pow(areas, 1.0 / Samples) * scale * scale,
            face.Area > CollectorArea * site.BlockScale * site.BlockScale ? Way.Collector : Way.Local,
            Math.Sqrt(face.Area),
            BestLengths.Draw(random));
    }

    private static StreetPattern Commonest(ReadOnlySpan<StreetPattern> patterns)
    {
        var commonest = patterns[0];
        int most = 0;
        foreach (var pattern in patterns)
        {
            int count = 0;
            foreach (var other in patterns)
                count += ReferenceEquals(other, pattern) ? 1 : 0;
            if (count <= most)
                continue;
            commonest = pattern;
            most = count;
        }
        return commonest;
    }
}
