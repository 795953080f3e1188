using System.Diagnostics;
using Avalonia;
using Avalonia.Controls;
using Avalonia.Layout;
using Avalonia.Media;
using Avalonia.Threading;
using static Cityloom.Viewer.Look;

namespace Cityloom.Viewer;

/// <summary>The cards at the foot of the map: progress with a way to cancel, and the latest notice.</summary>
internal sealed class StatusCards : StackPanel
{
    /// <summary>Work that ends sooner than this shows no progress, which would only flicker.</summary>
    private static readonly TimeSpan LongWork = TimeSpan.FromMilliseconds(350);

    private static readonly TimeSpan ReadingTime = TimeSpan.FromSeconds(5);

    private readonly Session session;
    private readonly Stopwatch working = new();
    private readonly TextBlock stage = Text();
    private readonly ProgressBar bar = new() { Maximum = 1, Width = 240 };
    private readonly Border progressCard;

    public StatusCards(Session session)
    {
        this.session = session;
        Spacing = 8;
        Margin = new Thickness(60, 52);
        MaxWidth = 560;
        HorizontalAlignment = HorizontalAlignment.Center;
        VerticalAlignment = VerticalAlignment.Bottom;
        progressCard = Card(Row(16, Column(6, stage, bar), Button("Cancel", session.Cancel)));

        var (words, noticeCard) = (Text(), Card(new Panel()));
        (words.MaxLines, words.TextTrimming) = (12, TextTrimming.CharacterEllipsis);
        noticeCard.Child = Columns("*,Auto", words, Button("OK", () => noticeCard.IsVisible = false));
        progressCard.IsVisible = false;
        noticeCard.IsVisible = false;
        progressCard.HorizontalAlignment = HorizontalAlignment.Center;
        Children.AddRange([noticeCard, progressCard]);

        // While a city plays there is always work in hand, but no one piece of it is long.
        session.Changed += working.Reset;

        // An error or a note stays until it is dismissed, or until there is a new city; other notices fade.
        IDisposable? fading = null;
        var recipe = session.Shown?.Recipe;
        session.Changed += () =>
        {
            noticeCard.IsVisible = noticeCard.IsVisible && ReferenceEquals(recipe, session.Shown?.Recipe);
            recipe = session.Shown?.Recipe;
        };
        session.Noticed += notice =>
        {
            words.Text = notice.Text;
            words.Foreground = notice.IsError ? Alarm : Ink;
            noticeCard.BorderBrush = notice.IsError ? Alarm : Rule;
            noticeCard.IsVisible = true;
            fading?.Dispose();
            fading = notice.Stays ? null : DispatcherTimer.RunOnce(() => noticeCard.IsVisible = false, ReadingTime);
        };
    }

    public void ShowProgress()
    {
        if (session.IsBusy)
            working.Start();
        else
            working.Reset();
        progressCard.IsVisible = working.Elapsed > LongWork;
        if (progressCard.IsVisible)
            (stage.Text, bar.Value) = session.Progress is var (name, share) ? ($"{Labels.Of(name)}…", share) : ("Working…", bar.Value);
    }
}
