<p class="tpl">'''Tip:''' {{{1}}}</p>
