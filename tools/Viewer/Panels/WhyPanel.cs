using Avalonia;
using Avalonia.Controls;
using Avalonia.Layout;
using Avalonia.Media;
using static System.FormattableString;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>Says what the last step did and, during placement, why the district goes where it does.</summary>
internal sealed class WhyPanel : Panel
{
    private readonly TextBlock heading = Heading();
    private readonly TextBlock title = Text(size: 15, bold: true);
    private readonly TextBlock story = Text();
    private readonly (TextBlock Name, Border Bar, TextBlock Chosen, TextBlock RunnerUp)[] rows =
        [
            .. Enumerable.Range(0, 7).Select(
            row => (Text(size: 12, bold: row == 6), new Border { Height = 8 }, Text(size: 12, bold: row == 6), Note())),
    ];

    private readonly StackPanel terms;
    private readonly Button watch;

    public WhyPanel(Session session, Commands commands)
    {
        // A fixed height keeps the tabs below from jumping as the steps go by.
        Height = 222;
        Margin = new Thickness(16, 14, 16, 8);
        ClipToBounds = true;
        const string Widths = "74,*,58,62";
        terms = Column(3, [
            Columns(Widths, Note(), Note(), Note("Winner").AtRight(), Note("Runner-up").AtRight()),
            .. rows.Select(row => Columns(Widths, row.Name, row.Bar, row.Chosen.AtRight(), row.RunnerUp.AtRight())),
        ]);
        watch = Button("Watch it form", commands.Play.Run, accent: true);
        terms.VerticalAlignment = VerticalAlignment.Bottom;
        watch.VerticalAlignment = VerticalAlignment.Bottom;
        watch.Focusable = false;
        terms.IsVisible = false;
        watch.IsVisible = false;
        title.MaxLines = 4;
        title.TextTrimming = TextTrimming.CharacterEllipsis;
        story.LineHeight = 19;
        Children.AddRange([Column(6, heading, title, story), terms, watch]);
        session.Changed += () => Show(session.Shown);
    }

    private void Show(Snapshot? shown)
    {
        if (shown is null)
            return;
        var decision = shown.Map.Explanation;
        terms.IsVisible = decision?.Terms.Count > 0;
        watch.IsVisible = shown.IsFinished && !shown.Timeline.IsFrozen;
        title.FontSize = decision is null ? 17 : 13.5;
        if (decision is null)
        {
            var (name, told) = Stories.Of(shown);
            int number = shown.Timeline.Stages.Count(stage => stage.FirstStep <= shown.Step);
            heading.Text = shown.IsFinished ? "The finished city" : Invariant($"Stage {number} of {shown.Timeline.Stages.Count}");
            title.Text = shown.IsFinished ? shown.Map.Name : name;
            story.Text = !shown.IsFinished ? told
                : shown.Stage.Growth is null ? $"{shown.Map.Notes[^1]}. {told} Click a place to see why it is as it is."
                : Invariant($"{shown.Map.Notes[^1]}, in year {shown.Year}. Go back to any year to ")
                    + (shown.Stage.Growth.Brushes.Count > 0 ? "steer it." : "see how it grew.");
            return;
        }

        heading.Text = decision.Heading;
        title.Text = decision.Sentence;
        story.Text = "";
        var figures = decision.Terms;
        double largest = figures.SkipLast(1).Select(term => Math.Abs(term.Chosen)).Append(decision.UsualTerm).Max();

        // The row before the total is for what plug-ins add.
        terms.Children[^2].IsVisible = figures.Count == rows.Length;
        foreach (var (row, (name, chosen, runnerUp)) in rows[..Math.Max(0, figures.Count - 1)].Append(rows[^1]).Zip(figures))
        {
            row.Name.Text = name;
            row.Chosen.Text = Decision.Format(chosen);
            row.RunnerUp.Text = Decision.Format(runnerUp);
            row.Bar.Width = row == rows[^1] ? 0 : 48 * Math.Abs(chosen) / largest;
            row.Bar.Background = chosen < 0 ? Alarm : Accent;
            row.Bar.HorizontalAlignment = HorizontalAlignment.Left;
        }
    }
}
