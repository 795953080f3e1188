using System.Runtime.InteropServices;

namespace Cityloom.Systems;

/// <summary>A street that might be built across a face, from one of its edges to another.</summary>
internal sealed class Cut
{
    public List<Vec2> Points { get; } = [];

    public ReadOnlySpan<Vec2> Line => CollectionsMarshal.AsSpan(Points);

    public int FirstEdge { get; set; }

    public int LastEdge { get; set; }

    public double Length { get; set; }

    /// <summary>How much of it is street, in metres; the rest, too steep or not wanted, is a border.</summary>
    public double Paved { get; set; }

    public bool IsLoop { get; set; }

    /// <summary>The place a fraction of the way along it, and its heading there.</summary>
    public (Vec2 Point, Vec2 Heading) At(double fraction)
    {
        double left = fraction * Length;
        int i = 1;
        for (; i < Points.Count - 1 && Points[i - 1].DistanceTo(Points[i]) < left; i++)
            left -= Points[i - 1].DistanceTo(Points[i]);
        var heading = (Points[i] - Points[i - 1]).Unit;
        return (Points[i - 1] + heading * left, heading);
    }
}

/// <summary>The manner in which a street runs.</summary>
internal enum Course
{
    Straight,

    /// <summary>With its pattern's bends and kinks.</summary>
    Free,

    /// <summary>Out by a block's width, along, and back.</summary>
    Loop,
}

/// <summary>Runs a street step by step from the edge of a face until it meets another edge.</summary>
internal sealed class Tracer(StreetSite site, SeededRandom random)
{
    private const double StraightStep = 60;
    private const double CurvedStep = 24;
    private const double CornerStep = 11;
    private const int MostSteps = 400;

    /// <summary>A street that bends turns square to a street this many metres ahead, as a traffic engineer would have it.</summary>
    private const double SquaringReach = 50;

    /// <returns>False if it met nothing, or crossed itself.</returns>
    public bool Trace(Cut cut, EdgePoint start, Vec2 heading, Course course, StreetPattern pattern, Way way)
    {
        cut.Points.Clear();
        cut.Points.Add(start.Point);
        (cut.FirstEdge, cut.Length, cut.Paved, cut.IsLoop) = (start.Edge, 0, double.MaxValue, course == Course.Loop);
        var manner = new Manner(course, pattern, site.BlockScale, random);
        var (at, turned) = (start.Point, 0.0);
        for (int steps = 0; steps < MostSteps && Math.Abs(turned) < 1.15 * Math.PI; steps++)
        {
            var (step, turn) = cut.Paved < cut.Length ? (StraightStep, 0) : manner.Next(cut.Length, random);
            var wanted = turn == 0 ? heading : heading.Turned(turn);
            if (course == Course.Free && steps > 0)
                wanted = Adjusted(at, wanted, pattern);
            if (cut.Paved > cut.Length)
                (wanted, step) = KeptGentle(cut, at, heading, wanted, step, way);

            bool isStraightOn = steps > 0 && wanted == heading;
            turned += isStraightOn ? 0 : Math.Asin(Math.Clamp(heading.Cross(wanted), -1, 1));
            heading = wanted;

            // Looking a little past the step keeps its corner clear of the edge ahead.
            var met = site.Plan.Cast(at, at + heading * (step + 8));
            var next = met?.Point ?? at + heading * step;
            if (met is not null && cut.Paved > cut.Length && !site.Ground.IsGentle(at, next, way))
                cut.Paved = cut.Length;
            cut.Length += at.DistanceTo(next);
            if (isStraightOn)
                cut.Points[^1] = next;
            else
                cut.Points.Add(next);
            at = next;
            if (met is var (edge, _))
            {
                (cut.LastEdge, cut.Paved) = (edge, Math.Min(cut.Paved, cut.Length));
                return true;
            }
        }
        return false;
    }

    /// <summary>The wanted step if it is gentle enough, or else a shorter one to a side. With neither, the street ends here.</summary>
    private (Vec2 Heading, double Step) KeptGentle(Cut cut, Vec2 at, Vec2 heading, Vec2 wanted, double step, Way way)
    {
        if (site.Ground.IsGentle(at, at + wanted * step, way))
            return (wanted, step);
        step = Math.Min(step, CurvedStep);
        var steered = site.Ground.Steer(at, heading, wanted, step, way, anywhere: false);
        cut.Paved = steered is null ? cut.Length : cut.Paved;
        return (steered ?? heading, step);
    }

    private Vec2 Adjusted(Vec2 at, Vec2 heading, StreetPattern pattern)
    {
        if (pattern.Bend > 0 && site.Plan.Cast(at, at + heading * SquaringReach) is var (edge, _) && site.Plan.IsStreet(edge))
            return (heading - site.Plan.Direction(edge).Left * 0.45).Unit;
        if (pattern.Contours == 0)
            return heading;

        // A street that runs more along the slope than up it settles on to the contour.
        var level = site.Ground.SlopeAt(at, CurvedStep * 1.5).Left;
        double along = level.Unit.Dot(heading), pull = pattern.Contours * Math.Min(0.7, 7 * level.Length);
        return Math.Abs(along) < 0.6 ? heading : (heading + level.Unit * (Math.Sign(along) * pull)).Unit;
    }

    /// <summary>The steps and turns of one street on open, level ground.</summary>
    private struct Manner
    {
        private readonly Course course;
        private readonly double kink, curvature, phase, wavelength, firstCorner, secondCorner, radius;
        private readonly bool followsContours;
        private readonly int side;
        private double nextKink;
        private double turned;

        public Manner(Course course, StreetPattern pattern, double scale, SeededRandom random)
        {
            this.course = course;
            if (course == Course.Straight)
                return;
            kink = pattern.Kink;
            followsContours = pattern.Contours > 0;

            // Half of the streets in a curving pattern curve hardly at all, and a few curve a lot.
            curvature = pattern.Bend / 100 * Math.Max(0, random.Between(-0.8, 3)) * (course == Course.Loop ? 0.5 : 1);
            phase = random.NextAngle();
            wavelength = random.Between(3, 7) * pattern.Width * scale;
            nextKink = random.Between(25, 70);
            radius = Math.Max(CornerStep, pattern.Corner * random.Between(0.6, 1.5));
            firstCorner = pattern.Width * scale * random.Between(0.95, 2.2) - radius;
            secondCorner = firstCorner + pattern.Width * scale * random.Between(1.1, 3);
            side = random.Chance(0.5) ? 1 : -1;
        }

        public (double Step, double Turn) Next(double travelled, SeededRandom random)
        {
            if (course == Course.Straight)
                return (StraightStep, 0);
            double due = course != Course.Loop ? 0 : travelled >= secondCorner ? Math.PI : travelled >= firstCorner ? Math.PI / 2 : 0;
            if (turned < due - 1e-9)
            {
                double turn = Math.Min(due - turned, CornerStep / radius);
                turned += turn;
                return (CornerStep, side * turn);
            }

            double step = curvature > 0 || followsContours || course == Course.Loop ? CurvedStep : 0.7 * StraightStep;
            double bend = travelled == 0 ? 0 : curvature * step * Math.Sin(phase + Math.Tau * travelled / wavelength);
            if (kink == 0 || travelled < nextKink)
                return (step, bend);
            nextKink = travelled + random.Between(35, 110);
            return (step, bend + kink * random.NextBell());
        }
    }
}
