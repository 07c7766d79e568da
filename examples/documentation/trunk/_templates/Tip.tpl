<p class="box">'''Tip:''' {{{1}}}</p>
