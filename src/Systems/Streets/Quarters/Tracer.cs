namespace Cityloom.Systems;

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
    public bool Trace(Cut cut, EdgePoint start, Vec2 heading, Course course, Brief brief)
    {
        var (pattern, way) = (brief.Pattern, brief.Way);
        cut.Points.Clear();
        cut.Points.Add(start.Point);
        (cut.FirstEdge, cut.Length, cut.Paved, cut.Course) = (start.Edge, 0, double.MaxValue, course);
        var manner = new Manner(course, brief, random);
        var (at, turned) = (start.Point, 0.0);
        for (int steps = 0; steps < MostSteps && Math.Abs(turned) < 1.15 * Math.PI; steps++)
        {
            // A street that would go right round a hill stops halfway.
            if (course == Course.Free && Math.Abs(turned) > 0.8 * Math.PI)
                cut.Paved = Math.Min(cut.Paved, cut.Length);
            var (step, turn) = cut.Paved <= cut.Length ? (StraightStep, 0) : manner.Next(cut.Length, random);
            var wanted = turn == 0 ? heading : heading.Turned(turn);
            if (course == Course.Free && steps > 0 && cut.Paved > cut.Length)
                wanted = Adjusted(at, wanted, pattern);
            if (cut.Paved > cut.Length)
                (wanted, step) = KeptGentle(cut, at, turn == 0 ? heading : wanted, wanted, step, way);

            bool isStraightOn = steps > 0 && wanted == heading;
            turned += isStraightOn ? 0 : Math.Atan2(heading.Cross(wanted), heading.Dot(wanted));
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
        bool isEngineered = pattern.Bend > 0 && pattern.Corner > 0;
        if (isEngineered && site.Plan.Cast(at, at + heading * SquaringReach) is var (edge, _) && site.Plan.IsStreet(edge))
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

        public Manner(Course course, Brief brief, SeededRandom random)
        {
            this.course = course;
            if (course == Course.Straight)
                return;
            var (pattern, width) = (brief.Pattern, brief.Width);
            double freedom = brief.Way == Way.Local ? 1 : 0.55;
            kink = freedom * pattern.Kink;
            followsContours = pattern.Contours > 0;

            // A third of the streets in a curving pattern are straight, and a few curve a lot.
            curvature = freedom * pattern.Bend / 100 * Math.Max(0, random.Between(-1.5, 3.5));
            phase = random.NextAngle();
            wavelength = random.Between(5, 12) * width;
            nextKink = random.Between(40, 160);
            radius = Math.Max(1, pattern.Corner * random.Between(0.4, 1.6));
            firstCorner = random.Between(0.85 * width, Math.Max(2 * width, 0.8 * brief.FaceSize)) - radius;
            secondCorner = random.Chance(0.3 + pattern.Tracts) ? firstCorner + radius + width * random.Between(0.9, 2.8) : double.MaxValue;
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
            double bend = travelled == 0 ? 0 : curvature * step * Sway(phase + Math.Tau * travelled / wavelength);
            if (kink == 0 || travelled < nextKink)
                return (step, bend);
            nextKink = travelled + random.Between(70, 220);
            return (step, bend + kink * random.NextBell());
        }

        /// <summary>Two waves that never fall into step, so that no two bends are alike.</summary>
        private static double Sway(double angle) => 0.75 * Math.Sin(angle) + 0.5 * Math.Sin(2.37 * angle + 1);
    }
}
