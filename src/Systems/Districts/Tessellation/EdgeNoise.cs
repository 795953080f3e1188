namespace Cityloom.Systems;

/// <summary>Bends a Voronoi edge into a gentle curve, once for the districts on both its sides.</summary>
/// <remarks>
/// The curve stays in the kite between the edge's ends and its two sites. Kites never overlap, so bent edges never cross.
/// <code>
///           site
///          /    \
///      from ~~~~ to
///          \    /
///           site
/// </code>
/// </remarks>
internal static class EdgeNoise
{
    public const int MostPoints = 9;

    /// <summary>An edge gets one more bend for each such length, in metres. From 20 to 100.</summary>
    private const double PieceMetres = 42;

    /// <summary>The share of the kite's slope that the curve may use. Below 1, so that curves never touch.</summary>
    private const double KiteShare = 0.9;

    /// <param name="edge">The edge.</param>
    /// <param name="site">The site on either side of it.</param>
    /// <param name="steepest">The steepest slope at which the curve may leave the straight line.</param>
    /// <param name="random">Shapes the curve.</param>
    /// <param name="buffer">Room for <see cref="MostPoints"/>.</param>
    public static ReadOnlySpan<Vec2> Bend(VoronoiEdge edge, Vec2 site, double steepest, SeededRandom random, Span<Vec2> buffer)
    {
        var along = edge.To - edge.From;
        int pieces = steepest == 0 ? 1 : (int)Math.Min(along.Length / PieceMetres + 1, MostPoints - 1);
        buffer[0] = edge.From;
        buffer[pieces] = edge.To;
        if (pieces == 1)
            return buffer[..2];

        // The tangent of the kite's sharper angle at the edge.
        double kite = Math.Abs(along.Cross(site - edge.From)) / Math.Max(along.Dot(site - edge.From), along.Dot(edge.To - site));
        double slope = Math.Min(steepest, KiteShare * kite);
        double atStart = random.Between(-slope, slope);
        double inMiddle = random.Between(-slope, slope);
        double atEnd = random.Between(-slope, slope);
        for (int i = 1; i < pieces; i++)
        {
            double t = (double)i / pieces, rest = 1 - t;
            double sway = rest * rest * atStart + 2 * t * rest * inMiddle + t * t * atEnd;
            buffer[i] = edge.From + along * t + along.Left * (t * rest * sway);
        }
        return buffer[..(pieces + 1)];
    }
}
